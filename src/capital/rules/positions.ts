import { Decimal, ONE, sumOf, ZERO } from '../../kernel/decimal.js';
import { explained, type Explained, type Explanation } from '../../kernel/explanation.js';
import { additionalWeight, unsecuritised, withCaps } from './caps.js';
import { isSyntheticOriginator, type Context } from './deal.js';
import type { Holding } from './deal.schemas.js';
import { methodFor, type Method } from './hierarchy.js';
import { matchedShare, yearsLeft } from './maturity.js';
import { FULL_WEIGHT } from './parameters.js';
import { derivedPosition, obstacleTo, partsOf, weighSlice, type Part } from './protection.js';
import type { Layer, Structure } from './structure.js';
import { refusal, step, type Position, type Weighing } from './weighing.js';

/** A part of a holding, weighed. Its amounts are not rounded yet. */
export interface WeighedPosition extends Weighing, Pick<Method, 'approach' | 'reason'> {
  readonly holding: Holding;
  readonly protectionId?: string;
  readonly position: Position;
  readonly exposureValue: Decimal;
  readonly additionalRiskWeight: Decimal;
  /** Without the additional weight. */
  readonly riskWeightedAmount: Decimal;
  readonly deduction: Decimal;
}

function layerOf({ trancheId, holdingId }: Holding, { layers }: Structure): Layer {
  const layer = layers.find(({ tranche }) => tranche.trancheId === trancheId);
  if (layer) return layer;
  const why = `holding ${holdingId} is in ${trancheId}, which is repaid or does not count as a tranche`;
  throw refusal('not_a_tranche', 'holdings', '256', why);
}

/** Art. 248(1)(a) to (c). */
function exposureValueOf(holding: Holding, { attested }: Context): Explained<Decimal> {
  const { kind = 'on_balance', nominal, value = nominal, provisions = '0' } = holding;
  const cancellable = kind === 'cash_advance' && attested('cash_advance_cancellable', holding.holdingId);
  const conversion = cancellable ? ZERO : ONE;
  const exposureValue = Decimal.sub(value, provisions).times(conversion);
  const article = `248(1)(${kind === 'on_balance' ? 'a' : kind === 'derivative' ? 'c' : 'b'})`;
  const figures = { value, provisions, conversion, exposureValue };
  return explained(exposureValue, step(article, 'exposureValue = (value - provisions) × conversion', figures));
}

/** Art. 252, from the recognised protection that ends first. Nothing if there is no mismatch. */
function maturityMismatch(context: Context): Explained<Decimal> | undefined {
  const { terms, protections, pool, date, rules } = context;
  if (!isSyntheticOriginator(terms)) return undefined;
  const years = protections
    .filter((protection) => !obstacleTo(protection, context) && !new Decimal(protection.amount).isZero())
    .flatMap(({ maturity, maturityDate }) => yearsLeft(maturity, maturityDate, date) ?? []);
  if (years.length === 0) return undefined;
  const matched = matchedShare(Decimal.min(...years), new Decimal(pool.longestMaturity ?? Infinity), rules);
  return matched.value.lt(1) ? matched : undefined;
}

/** Art. 249(6)(b) and (7)(b). Protection never raises a weight: art. 193(1). */
function substituted(weighing: Weighing, { protection, working }: Part): Weighing {
  if (!protection || weighing.riskWeight.lte(protection.providerRiskWeight)) return weighing;
  const riskWeight = new Decimal(protection.providerRiskWeight);
  const figures = { unprotected: weighing.riskWeight, riskWeight };
  return { riskWeight, bounds: [], working: [...working, step('249', "riskWeight = the provider's", figures)] };
}

/** Art. 248(3): the holding whose weight this one takes. */
function referenceFor(holding: Holding, { terms, attested, holdings }: Context): Holding {
  if (!terms.abcp || !attested('abcp_liquidity_cover', holding.holdingId)) return holding;
  return holdings.find(({ holdingId }) => holdingId === holding.liquidityFacilityId) ?? holding;
}

/** `counted` is the share of the holding that is left once overlaps are taken out. */
function weighHolding(holding: Holding, counted: Decimal, structure: Structure, context: Context): WeighedPosition[] {
  const reference = referenceFor(holding, context);
  const layer = layerOf(reference, structure);
  const method = methodFor(layer, structure, context, reference);
  const value = exposureValueOf(holding, context);
  const mismatch = maturityMismatch(context);
  const opening: Explanation[] = [value.explanation, layer.points];
  if (reference !== holding) {
    opening.push(step('248(3)', "the liquidity facility's weight", { facility: reference.holdingId }));
  }
  if (counted.lt(1)) opening.push(step('248(2)', 'an overlap counts once, in the heavier holding', { counted }));
  let adjustments = new Decimal(context.terms.role === 'originator' ? (holding.poolAdjustments ?? 0) : 0);

  return partsOf(holding, layer, context).map((part) => {
    const position = derivedPosition(part, layer, context);
    const own = weighSlice(part, layer, method, structure, context);
    const weighing = substituted(withCaps(own, position.senior, method.approach, context), part);
    const working = [...opening, ...weighing.working];
    const full = weighing.riskWeight.gte(FULL_WEIGHT);
    const share = part.share.times(counted);

    const offset = full ? Decimal.min(adjustments, value.value.times(share)) : ZERO;
    adjustments = adjustments.minus(offset);
    const exposureValue = value.value.times(share).minus(offset);
    if (offset.gt(0)) working.push(step('248(1)(d)', 'exposureValue is net of offset', { offset, exposureValue }));

    const deduction = full && holding.deduct ? exposureValue : ZERO;
    let amount = exposureValue.minus(deduction).times(weighing.riskWeight);
    working.push(
      deduction.gt(0)
        ? step('253(1)', 'deduction = exposureValue', { deduction })
        : step('247(5)', 'amount = exposureValue × riskWeight', { share, exposureValue, amount }),
    );
    if (mismatch && !full) {
      const pool = unsecuritised(context);
      if (!pool) throw refusal('missing_value', 'pool', '252', "needs every exposure's weight for a maturity mismatch");
      const [RW_SP, RW_Ass] = [
        amount,
        pool.riskWeightedAmount.times(share).times(holding.nominal).div(structure.balance),
      ];
      amount = RW_SP.times(mismatch.value).plus(RW_Ass.times(ONE.minus(mismatch.value)));
      const formula = 'amount = RW_SP × matched + RW_Ass × (1 - matched)';
      working.push(mismatch.explanation, step('252', formula, { RW_SP, RW_Ass, amount }));
    }

    const additionalRiskWeight = additionalWeight(weighing.riskWeight, holding.additionalRiskWeight);
    if (holding.additionalRiskWeight !== undefined) {
      const figures = { imposed: holding.additionalRiskWeight, additionalRiskWeight };
      working.push(step('270a', 'additionalRiskWeight = min(imposed, 12.5 - riskWeight)', figures));
    }
    const { approach, reason } = method;
    const amounts = { exposureValue, additionalRiskWeight, riskWeightedAmount: amount, deduction };
    return {
      ...weighing,
      ...amounts,
      holding,
      protectionId: part.protection?.protectionId,
      position,
      approach,
      reason,
      working,
    };
  });
}

/** Art. 248(2): each overlap is taken out of the holding that costs less capital for a euro of nominal. */
function countedShares(holdings: readonly Holding[], costOf: (holding: Holding) => Decimal): Map<Holding, Decimal> {
  const counted = new Map<Holding, Decimal>();
  const left = (holding: Holding): Decimal => (counted.get(holding) ?? ONE).times(holding.nominal);
  const settled = new Set<Holding>();
  for (const holding of holdings) {
    const other = holdings.find(({ holdingId }) => holdingId === holding.overlaps);
    if (!other || (settled.has(other) && other.overlaps === holding.holdingId)) continue;
    settled.add(holding);
    const smaller = Decimal.min(holding.nominal, other.nominal);
    if (smaller.isZero()) continue;
    if (smaller.lt(holding.overlapAmount ?? 0)) {
      throw refusal('invalid_value', 'holdings', '248(2)', `the overlap of ${holding.holdingId} exceeds a holding`);
    }
    const lighter = costOf(holding).div(holding.nominal).lte(costOf(other).div(other.nominal)) ? holding : other;
    const overlap = Decimal.min(holding.overlapAmount ?? smaller, left(holding), left(other));
    counted.set(lighter, left(lighter).minus(overlap).div(lighter.nominal));
  }
  return counted;
}

export function weighHoldings(structure: Structure, context: Context): WeighedPosition[] {
  const held = context.holdings.filter(({ nominal, kind }) => kind === 'derivative' || !new Decimal(nominal).isZero());
  const counted = countedShares(held, (holding) =>
    sumOf(
      weighHolding(holding, ONE, structure, context).map(({ riskWeightedAmount, deduction }) =>
        riskWeightedAmount.plus(deduction.times(FULL_WEIGHT)),
      ),
    ),
  );
  return held.flatMap((holding) => weighHolding(holding, counted.get(holding) ?? ONE, structure, context));
}
