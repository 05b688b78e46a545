import { Decimal, ZERO } from '../../kernel/decimal.js';
import { explained, type Explained } from '../../kernel/explanation.js';
import type { Context } from './deal.js';
import type { IrbFigures } from './pool.schemas.js';
import { step } from './weighing.js';

/** Art. 269a(1)(b) and (7): today's non-refundable discount, if the deal is a qualifying traditional NPE one. */
export function qualifyingDiscount({ npe, terms, rules }: Context): Decimal | undefined {
  const { outstandingAtTransfer, salePrice = '0', retainedAtTransfer = '0', realisedLosses = '0' } = terms;
  if (!npe || terms.synthetic || terms.refundableDiscount || outstandingAtTransfer === undefined) return undefined;
  const discount = Decimal.sub(outstandingAtTransfer, salePrice).minus(retainedAtTransfer);
  if (discount.lt(Decimal.mul(outstandingAtTransfer, rules.npeQualifyingDiscount))) return undefined;
  return Decimal.max(discount.minus(realisedLosses), ZERO);
}

/** Art. 269a(4): paragraphs 5 and 6 are closed to an institution that is on IRB without its own estimates. */
export function mayNetDiscount({ pool, attested }: Context): boolean {
  return !pool.irb || !attested('irb_permission') || attested('own_estimates');
}

/** X of art. 269a(5) and (6), if it applies. Provisions count for an originator, where they exceed the discount. */
export function lossOffset(irb: IrbFigures, context: Context): Explained<Decimal> | undefined {
  const NRPPD = qualifyingDiscount(context);
  if (!NRPPD || !mayNetDiscount(context)) return undefined;
  const [EV_IRB, EV_Pool] = [irb.exposureValue, context.pool.exposureValue];
  const discount = NRPPD.times(EV_IRB).div(EV_Pool);
  const SCRA_IRB = context.terms.role === 'originator' ? Decimal.max(Decimal.sub(irb.provisions, discount), 0) : ZERO;
  const X = discount.plus(SCRA_IRB);
  return explained(
    X,
    step('269a(5)', 'X = NRPPD EV_IRB / EV_Pool + SCRA_IRB', { NRPPD, EV_IRB, EV_Pool, SCRA_IRB, X }),
  );
}
