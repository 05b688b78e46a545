import { Decimal, shown, type DecimalString } from '../../kernel/decimal.js';
import type { Explanation, Figures } from '../../kernel/explanation.js';
import { Refusal } from '../../kernel/refusal.js';
import { FULL_WEIGHT, type CapitalRules } from './parameters.js';

/** The floors and caps that can decide a figure. */
export const BOUNDS = [
  'floor',
  'senior_tranche_floor',
  'full_weight',
  'look_through_cap',
  'npe_floor',
  'npe_senior_weight',
  'maximum_capital',
  'unguaranteed_amount',
] as const;
export type Bound = (typeof BOUNDS)[number];

/** A risk weight, with the floors and caps that bound it and the steps that led to it. */
export interface Weighing {
  readonly riskWeight: Decimal;
  readonly bounds: readonly Bound[];
  readonly working: readonly Explanation[];
}

/** Where a position stands in the structure, and the treatment that it is entitled to. */
export interface Position {
  readonly attachment: Decimal;
  readonly detachment: Decimal;
  readonly senior: boolean;
  readonly sts: boolean;
}

/** One line of a working. Its decimals are shown to ten places; the line's own result is named last. */
export function step(
  article: string,
  formula: string,
  figures: Readonly<Record<string, Decimal | Figures[string]>>,
): Explanation {
  const inputs = Object.entries(figures).map(([name, value]): [string, Figures[string]] => [
    name,
    typeof value === 'object' ? shown(value) : value,
  ]);
  return { article, formula, inputs: Object.fromEntries(inputs) };
}

export function fullWeight(article: string, why: string, figures: Parameters<typeof step>[2] = {}): Weighing {
  return {
    riskWeight: FULL_WEIGHT,
    bounds: ['full_weight'],
    working: [step(article, `riskWeight = 12.5, as ${why}`, { ...figures, riskWeight: FULL_WEIGHT })],
  };
}

export function after(steps: readonly Explanation[], weighing: Weighing): Weighing {
  return { ...weighing, working: [...steps, ...weighing.working] };
}

/** Replaces a weight by the floor or cap that binds it. */
export function boundTo(weighing: Weighing, riskWeight: Decimal, bound: Bound, article: string): Weighing {
  return {
    riskWeight,
    bounds: [...weighing.bounds, bound],
    working: [
      ...weighing.working,
      step(article, `riskWeight = ${bound.replaceAll('_', ' ')}`, { before: weighing.riskWeight, riskWeight }),
    ],
  };
}

export function atLeast(weighing: Weighing, floor: Decimal | DecimalString, bound: Bound, article: string): Weighing {
  return weighing.riskWeight.lt(floor) ? boundTo(weighing, new Decimal(floor), bound, article) : weighing;
}

/** Art. 259(1) and 261(1), or 260 and 262 for a senior STS position. */
export function floorOf({ sts, senior }: Position, rules: CapitalRules): DecimalString {
  return sts && senior ? rules.stsSeniorFloor : rules.floor;
}

/** A weight, a point or a capital charge as results give it. */
export function ratioText(ratio: Decimal): DecimalString {
  return ratio.toFixed(10);
}

export function refusal(code: string, field: string, article: string, message: string): Refusal {
  return new Refusal(code, `${field}: ${message} (art. ${article})`, { field, article });
}

/** A field that the schema leaves optional, and that this article needs. */
export function required<Value>(value: Value | undefined, field: string, article: string): Value {
  if (value === undefined) throw refusal('missing_value', field, article, 'is required');
  return value;
}
