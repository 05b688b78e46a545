import type { Month } from '../../kernel/dates.js';
import { shown, sumOf, type Decimal, type DecimalString } from '../../kernel/decimal.js';

export const SERIES = ['euribor3mPct', 'euribor12mPct', 'tmePct'] as const;
export type Series = (typeof SERIES)[number];

export const SERIES_NAMES: Readonly<Record<Series, string>> = {
  euribor3mPct: 'Euribor 3 months',
  euribor12mPct: 'Euribor 1 year',
  tmePct: 'TME',
};

/** TR1, TR2 and TR3 of annex 1, in percent. */
export type MarketRates = Readonly<Record<Series, Decimal>>;

export interface RateSource {
  /** The mean of these months' rates. Throws `MissingInput`, naming every rate that is absent. */
  over(months: readonly Month[]): MarketRates;
}

export function bySeries<Value>(valueOf: (series: Series) => Value): Record<Series, Value> {
  return { euribor3mPct: valueOf('euribor3mPct'), euribor12mPct: valueOf('euribor12mPct'), tmePct: valueOf('tmePct') };
}

export function meanOf(values: readonly Decimal[]): Decimal {
  return sumOf(values).div(values.length);
}

export function showRates(rates: MarketRates): Record<Series, DecimalString> {
  return bySeries((series) => shown(rates[series]));
}
