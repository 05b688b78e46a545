import { compareText } from '../../kernel/collections.js';
import type { PlainDate } from '../../kernel/dates.js';
import { Decimal, type DecimalString } from '../../kernel/decimal.js';
import { Money, type Amount } from '../../kernel/money.js';

export type Spread = Readonly<Record<'mean' | 'p5' | 'p25' | 'p50' | 'p75' | 'p95', Amount>>;

export interface Timing {
  readonly chancePct: DecimalString;
  readonly earliest?: PlainDate;
  readonly median?: PlainDate;
  readonly latest?: PlainDate;
}

/** By nearest rank, so that a percentile is always a value that some draw gave. */
export function rankOf(percentile: number, draws: number): number {
  return Math.ceil((percentile * draws) / 100) - 1;
}

export function compareMoney(a: Money, b: Money): number {
  return a.isBelow(b) ? -1 : a.isAbove(b) ? 1 : 0;
}

/** One amount for each draw. */
export function spreadOf(amounts: readonly Money[]): Spread {
  const sorted = amounts.toSorted(compareMoney);
  const at = (percentile: number): Amount => (sorted[rankOf(percentile, sorted.length)] ?? Money.ZERO).toString();
  const mean = Money.rounded(Money.sum(amounts).toDecimal().div(amounts.length)).toString();
  return { mean, p5: at(5), p25: at(25), p50: at(50), p75: at(75), p95: at(95) };
}

export function chanceOf(happened: readonly boolean[]): DecimalString {
  return new Decimal(100 * happened.filter(Boolean).length).div(happened.length).toFixed(1);
}

/** One day for each draw, or none if it never happens in that draw. */
export function timingOf(days: readonly (PlainDate | undefined)[]): Timing {
  const sorted = days.filter((day) => day !== undefined).sort(compareText);
  return {
    chancePct: chanceOf(days.map((day) => day !== undefined)),
    earliest: sorted[0],
    median: sorted[rankOf(50, days.length)],
    latest: sorted.at(-1),
  };
}
