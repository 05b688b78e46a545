import { Decimal, ONE, sumOf, ZERO } from '../../kernel/decimal.js';
import { Money, type Amount } from '../../kernel/money.js';
import type { Totals } from './assessment.schemas.js';
import { maximumCapital, unsecuritised } from './caps.js';
import { notAttested } from './conditions.js';
import { isSyntheticOriginator, type Context } from './deal.js';
import type { Holding } from './deal.schemas.js';
import { CAPITAL_RATIO, FULL_WEIGHT } from './parameters.js';
import type { WeighedPosition } from './positions.js';
import { sliceOf } from './protection.js';
import type { Layer, Structure } from './structure.js';
import { highest } from './tape.js';
import { refusal, step } from './weighing.js';

export function toCent(value: Decimal): Amount {
  return Money.rounded(value).toString();
}

/** With the additional weight, to the cent: totals add these up, so that they agree with the lines. */
export function amountOf({ riskWeightedAmount, exposureValue, additionalRiskWeight }: WeighedPosition): Decimal {
  return riskWeightedAmount.plus(exposureValue.times(additionalRiskWeight)).toDecimalPlaces(2);
}

function holdingsIn({ tranche }: Layer, { holdings }: Context): Holding[] {
  return holdings.filter(({ trancheId, kind }) => trancheId === tranche.trancheId && kind !== 'derivative');
}

export function heldIn(layer: Layer, context: Context): Decimal {
  return sumOf(holdingsIn(layer, context).map(({ nominal }) => new Decimal(nominal)));
}

/** V of art. 268(3). A slice counts for the share that it takes of its own stretch of losses. */
function largestInterest({ layers }: Structure, context: Context): Decimal {
  const interests = layers.map((layer) => {
    const spread = holdingsIn(layer, context).map((holding) => {
      const { from, to } = sliceOf(holding);
      return Decimal.div(holding.nominal, to.minus(from));
    });
    return sumOf(spread).div(layer.tranche.amount);
  });
  return Decimal.min(highest(interests), ONE);
}

/** Refuses holdings that exceed their tranche or, for a synthetic originator, leave part of one unweighed. */
export function checkCoverage({ layers }: Structure, context: Context): void {
  for (const layer of layers) {
    const { trancheId, amount } = layer.tranche;
    const held = heldIn(layer, context);
    const finding = `${held.toFixed(2)} of the ${amount} of tranche ${trancheId} is held`;
    const overlapping = holdingsIn(layer, context).some(({ overlaps }) => overlaps !== undefined);
    if (held.gt(amount) && !overlapping) throw refusal('invalid_value', 'holdings', '248', finding);
    if (held.lt(amount) && isSyntheticOriginator(context.terms)) {
      const remedy = 'the originator of a synthetic deal holds every tranche whole, and lists its protection';
      throw refusal('tranche_not_held', 'holdings', '251(2)', `only ${finding}: ${remedy}`);
    }
  }
}

/** Art. 247(2) and 250(5): why the institution must weigh the pool itself, if it must. */
export function obstacleToRelief({ terms, attested }: Context): string | undefined {
  if (terms.role === 'investor') return undefined;
  if (terms.role === 'originator') {
    if (terms.reliefWaived) return 'the originator has chosen so (art. 247(2))';
    if (!attested('significant_risk_transfer')) return notAttested('significant_risk_transfer');
  }
  return attested('no_implicit_support') ? undefined : notAttested('no_implicit_support');
}

export function poolTotals(obstacle: string, context: Context): Totals {
  const pool = unsecuritised(context);
  if (!pool) throw refusal('missing_value', 'pool', '247(2)', `needs every exposure's weight, as ${obstacle}`);
  const amount = pool.riskWeightedAmount;
  return {
    treatment: 'unsecuritised',
    reason: `The pool is weighed as if it were not securitised: ${obstacle}.`,
    exposureValue: toCent(pool.exposureValue),
    riskWeightedAmount: toCent(amount),
    deduction: toCent(ZERO),
    capital: toCent(amount.times(CAPITAL_RATIO)),
    expectedLoss: toCent(pool.expectedLoss),
    unsecuritisedAmount: toCent(amount),
    bounds: [],
    working: [step('247(2)', 'amount = Σ exposure value × weight', { irb: pool.irb !== undefined, amount })],
  };
}

/** Art. 247, 253(2) and 268. Derivatives, which hold no share of a tranche, and additional weights escape the cap. */
export function positionTotals(positions: readonly WeighedPosition[], structure: Structure, context: Context): Totals {
  const sum = (of: readonly WeighedPosition[], figure: (position: WeighedPosition) => Decimal): Decimal =>
    sumOf(of.map((position) => figure(position).toDecimalPlaces(2)));
  const shares = positions.filter(({ holding }) => holding.kind !== 'derivative');
  const approaches = shares.map(({ approach }) => approach);
  const cap = maximumCapital(approaches, largestInterest(structure, context), context);

  const weighed = sum(shares, (position) => position.riskWeightedAmount);
  const deducted = sum(shares, (position) => position.deduction);
  const ceiling = cap && Decimal.max(cap.value.minus(deducted), ZERO).times(FULL_WEIGHT);
  const relief = ceiling ? Decimal.max(weighed.minus(ceiling), ZERO) : ZERO;
  const uncapped = sum(positions, amountOf);
  const amount = uncapped.minus(relief);
  const deduction = sum(positions, (position) => position.deduction);
  const pool = unsecuritised(context);
  const capping = step('268, 253(2)', 'relief = max(0, weighed - 12.5 max(0, maximumCapital - deducted))', {
    weighed,
    deducted,
    relief,
  });
  return {
    treatment: 'securitisation',
    reason:
      context.terms.role === 'originator'
        ? 'Significant risk transfer is attested, so the positions are weighed in place of the pool (art. 247(1)).'
        : 'Each position is weighed on its own (art. 247(3)).',
    exposureValue: toCent(sum(positions, (position) => position.exposureValue)),
    riskWeightedAmount: toCent(amount),
    deduction: toCent(deduction),
    capital: toCent(amount.times(CAPITAL_RATIO).plus(deduction)),
    expectedLoss: toCent(ZERO),
    unsecuritisedAmount: pool && toCent(pool.riskWeightedAmount),
    maximumCapital: cap && toCent(cap.value),
    bounds: relief.gt(0) ? ['maximum_capital'] : [],
    working: [
      ...(cap ? [...cap.working, capping] : []),
      step('247(4)', 'amount = positions - relief', { positions: uncapped, relief, amount }),
    ],
  };
}
