import { Decimal, ONE, sumOf, ZERO } from '../../kernel/decimal.js';
import type { Explanation } from '../../kernel/explanation.js';
import { notAttested } from './conditions.js';
import { isSyntheticOriginator, type Context } from './deal.js';
import type { Holding, Protection } from './deal.schemas.js';
import { positionOf, ratingsBased, standardised, stsApplies, type Method } from './hierarchy.js';
import { matchedShare, yearsLeft } from './maturity.js';
import { ratingFromBelow, type Layer, type Structure } from './structure.js';
import { after, fullWeight, refusal, step, type Position, type Weighing } from './weighing.js';

/** A stretch of a tranche's losses, from 0 at its bottom to 1 at its top. */
export interface Slice {
  readonly from: Decimal;
  readonly to: Decimal;
}

/** A part of a holding that has one weight. */
export interface Part extends Slice {
  /** Of the holding. */
  readonly share: Decimal;
  readonly protection?: Protection;
  readonly working: readonly Explanation[];
}

export function sliceOf({ sliceFrom = '0', sliceTo = '1' }: Holding): Slice {
  return { from: new Decimal(sliceFrom), to: new Decimal(sliceTo) };
}

/** Art. 249(1) to (4): why a protection is not recognised, if it is not. */
export function obstacleTo(protection: Protection, { attested, rules }: Context): string | undefined {
  if (!attested('credit_protection', protection.protectionId, protection.holdingId)) {
    return notAttested('credit_protection');
  }
  if (protection.kind !== 'corporate_guarantee') return undefined;
  const { initialProviderStep = Infinity, providerStep = Infinity } = protection;
  const { initial, current } = rules.providerSteps;
  if (initialProviderStep <= initial && providerStep <= current) return undefined;
  return `a corporate provider needs step ${initial} or better at first, and ${current} or better now (art. 249(3))`;
}

/** Art. 249(5), and art. 239(3) for a mismatch that art. 252 does not deal with. */
function recognised(protection: Protection, layer: Layer, context: Context): [Decimal, Explanation[]] {
  const { amount, kind, collateralValue = amount } = protection;
  const backed = kind === 'sspe' ? Decimal.min(amount, collateralValue) : new Decimal(amount);
  const working = backed.lt(amount) ? [step('249(5)', 'protected = collateralValue', { amount, collateralValue })] : [];
  const years = yearsLeft(protection.maturity, protection.maturityDate, context.date);
  if (!years || isSyntheticOriginator(context.terms)) return [backed, working];
  const { rules } = context;
  const lasts = layer.legalMaturity ?? new Decimal(layer.tranche.maturity ?? rules.mismatchHorizon);
  const matched = matchedShare(years, lasts, rules);
  return [backed.times(matched.value), [...working, { ...matched.explanation, article: '249(1), 239(3)' }]];
}

/**
 * Art. 249(6) and (7). Senior and junior cover take slices off the top and the bottom of the holding, in the order
 * given; pro rata cover shares what lies between.
 */
export function partsOf(holding: Holding, layer: Layer, context: Context): Part[] {
  const bought = context.protections.filter(
    ({ holdingId, amount }) => holdingId === holding.holdingId && !new Decimal(amount).isZero(),
  );
  if (sumOf(bought.map(({ amount }) => new Decimal(amount))).gt(holding.nominal)) {
    throw refusal('invalid_value', 'protections', '249', `they exceed the nominal of holding ${holding.holdingId}`);
  }
  let { from, to } = sliceOf(holding);
  const width = to.minus(from);
  const tranched: Part[] = [];
  const proRata: Omit<Part, keyof Slice>[] = [];
  for (const protection of bought.filter((candidate) => !obstacleTo(candidate, context))) {
    const [amount, working] = recognised(protection, layer, context);
    const part = { share: amount.div(holding.nominal), protection, working };
    const depth = part.share.times(width);
    if (protection.cover === 'senior') {
      tranched.push({ ...part, from: to.minus(depth), to });
      to = to.minus(depth);
    } else if (protection.cover === 'junior') {
      tranched.push({ ...part, from, to: from.plus(depth) });
      from = from.plus(depth);
    } else proRata.push(part);
  }
  const left = ONE.minus(sumOf([...tranched, ...proRata].map(({ share }) => share)));
  const between = [...proRata, { share: left, working: [] }].map((part) => ({ ...part, from, to }));
  // Shares such as thirds leave a remainder in the last digit, which is no position.
  return [...tranched, ...between].filter(({ share }) => share.toDecimalPlaces(30).gt(ZERO));
}

/** Art. 249(8) and (10): a slice has its own points, and is senior only if it is the top of a senior tranche. */
export function derivedPosition({ from, to }: Slice, layer: Layer, context: Context): Position {
  const thickness = layer.detachment.minus(layer.attachment);
  const senior = layer.senior && to.eq(1);
  return {
    attachment: layer.attachment.plus(thickness.times(from)),
    detachment: layer.attachment.plus(thickness.times(to)),
    senior,
    sts: stsApplies(context, senior),
  };
}

/** Art. 249(8) and (9): the weight of a slice, by the method of its tranche. */
export function weighSlice(
  slice: Slice,
  layer: Layer,
  method: Method,
  structure: Structure,
  context: Context,
): Weighing {
  const position = derivedPosition(slice, layer, context);
  if (slice.from.isZero() && slice.to.eq(1)) return method.weigh(position);
  const derived = (article: string, rule: string, weighing: Weighing): Weighing =>
    after([step(article, rule, { A: position.attachment, D: position.detachment })], weighing);
  if (method.approach !== 'SEC-ERBA' && method.approach !== 'IAA') {
    return derived('249(8)', 'a derived position has its own points', method.weigh(position));
  }

  const original = method.weigh(positionOf(layer, context));
  if (slice.to.eq(1)) return derived('249(9)(a)', 'the upper derived position keeps the original weight', original);
  const rating = ratingFromBelow(layer, structure);
  if (rating) {
    const inferred = ratingsBased(rating, layer, context)(position);
    return derived('249(9)(b)', 'the lower derived position takes an inferred rating', inferred);
  }
  const sa = standardised(context, [layer.tranche.trancheId]);
  const formula = typeof sa === 'string' ? fullWeight('254(7)', sa) : sa(position);
  const higher = formula.riskWeight.gt(original.riskWeight) ? formula : original;
  return derived('249(9)(b)', 'the lower derived position takes the higher of SEC-SA and the original weight', higher);
}
