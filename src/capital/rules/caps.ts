import { Decimal, ZERO } from '../../kernel/decimal.js';
import type { Explanation } from '../../kernel/explanation.js';
import type { Context } from './deal.js';
import type { Approach } from './hierarchy.js';
import { lossOffset, mayNetDiscount, qualifyingDiscount } from './npe.js';
import { CAPITAL_RATIO, FULL_WEIGHT } from './parameters.js';
import type { IrbFigures } from './pool.schemas.js';
import { atLeast, boundTo, step, type Weighing } from './weighing.js';

/** The pool as if it were not securitised. */
export interface Unsecuritised {
  readonly riskWeightedAmount: Decimal;
  readonly expectedLoss: Decimal;
  readonly exposureValue: Decimal;
  /** Present if part of it is weighed under IRB. */
  readonly irb?: IrbFigures;
}

interface Worked {
  readonly value: Decimal;
  readonly working: readonly Explanation[];
}

function onStandardised({ pool: { sa } }: Context): Unsecuritised | undefined {
  if (!sa) return undefined;
  const [riskWeightedAmount, exposureValue] = [new Decimal(sa.riskWeightedAmount), new Decimal(sa.netValue)];
  return { riskWeightedAmount, expectedLoss: ZERO, exposureValue };
}

/** Under IRB where the institution is permitted to use it, and the standardised approach elsewhere. */
export function unsecuritised(context: Context): Unsecuritised | undefined {
  const { irb } = context.pool;
  if (!irb || !context.attested('irb_permission')) return onStandardised(context);
  if (!irb.rest) return undefined;
  return {
    riskWeightedAmount: Decimal.add(irb.riskWeightedAmount, irb.rest.riskWeightedAmount),
    expectedLoss: new Decimal(irb.expectedLoss),
    exposureValue: Decimal.add(irb.exposureValue, irb.rest.netValue),
    irb,
  };
}

/** Art. 267(2) and (3), net of the discount where art. 269a(6) says so. */
function lookThroughWeight(approach: Approach, context: Context): Worked | undefined {
  if (!context.attested('pool_known')) return undefined;
  const own = unsecuritised(context);
  const mixed = own?.irb !== undefined && new Decimal(own.irb.share).lt(1);
  const pool = mixed && approach !== 'SEC-IRBA' ? onStandardised(context) : own;
  if (!pool) return undefined;

  const nets = approach === 'SEC-IRBA' && context.terms.role === 'originator';
  const offset = nets && pool.irb ? lossOffset(pool.irb, context) : undefined;
  const X = offset?.value ?? ZERO;
  const RWEA = pool.riskWeightedAmount;
  const EL = Decimal.max(pool.expectedLoss.minus(X), ZERO);
  const EV = pool.exposureValue.minus(Decimal.min(X, pool.irb?.exposureValue ?? ZERO));
  if (EV.isZero()) return undefined;
  const value = RWEA.plus(EL.times(FULL_WEIGHT)).div(EV);
  const figures = { RWEA, EL, EV, lookThrough: value };
  const working = offset
    ? [offset.explanation, step('269a(6)', 'lookThrough = (RWEA + 12.5 EL) / EV, with EL and EV net of X', figures)]
    : [step('267', 'lookThrough = (RWEA + 12.5 EL) / EV', figures)];
  return { value, working };
}

function cappedBy(weighing: Weighing, cap: Worked | undefined, article: string): Weighing {
  if (!cap?.value.lt(weighing.riskWeight)) return weighing;
  const working = [...weighing.working, ...cap.working];
  return boundTo({ ...weighing, working }, cap.value, 'look_through_cap', article);
}

/** Art. 267, which prevails over the floors, then art. 269a(2), (3) and (6). Art. 269(3) denies a cap. */
export function withCaps(weighing: Weighing, senior: boolean, approach: Approach, context: Context): Weighing {
  const { rules } = context;
  const cap = senior && !context.resecuritisation ? lookThroughWeight(approach, context) : undefined;
  const rated = approach === 'SEC-ERBA' || approach === 'IAA';
  if (!context.npe || rated) return cappedBy(weighing, cap, '267(1)');
  if (!senior || !qualifyingDiscount(context)) {
    return atLeast(cappedBy(weighing, cap, '267(1)'), rules.npeFloor, 'npe_floor', '269a(2)');
  }
  const fixed = boundTo(weighing, new Decimal(rules.npeFloor), 'npe_senior_weight', '269a(3)');
  const lowered = cappedBy(fixed, mayNetDiscount(context) ? cap : undefined, '269a(6)');
  return atLeast(lowered, rules.npeLookThroughFloor, 'npe_floor', '269a(6)');
}

/** Art. 268 and 269a(5): the most capital that the positions need, if the institution may use the cap. */
export function maximumCapital(approaches: readonly Approach[], V: Decimal, context: Context): Worked | undefined {
  const admitted: readonly Approach[] =
    context.terms.role === 'investor' ? ['SEC-IRBA'] : ['SEC-IRBA', 'SEC-SA', 'SEC-ERBA'];
  const pool = unsecuritised(context);
  if (!pool || context.resecuritisation || approaches.length === 0) return undefined;
  if (!approaches.every((approach) => admitted.includes(approach))) return undefined;

  const offset = pool.irb && lossOffset(pool.irb, context);
  const RWEA = pool.riskWeightedAmount;
  const EL = Decimal.max(pool.expectedLoss.minus(offset?.value ?? ZERO), ZERO);
  const value = RWEA.times(CAPITAL_RATIO).plus(EL).times(V);
  const formula = `maximumCapital = (0.08 RWEA + EL) V${offset ? ', with EL net of X' : ''}`;
  const last = step(offset ? '268, 269a(5)' : '268', formula, { RWEA, EL, V, maximumCapital: value });
  return { value, working: offset ? [offset.explanation, last] : [last] };
}

/** Art. 247(6) and 270a: what the authority's additional weight adds, as the total stops at 1,250 %. */
export function additionalWeight(riskWeight: Decimal, imposed: string | undefined): Decimal {
  return Decimal.min(imposed ?? ZERO, FULL_WEIGHT.minus(riskWeight));
}
