import { monthOf, shiftMonth, yearOf, type Month, type PlainDate } from '../../kernel/dates.js';
import type { DecimalString } from '../../kernel/decimal.js';
import type { Rates } from '../../rates/rates.aggregate.js';
import { bySeries, SERIES, type Series } from '../../rates/rules/market-rates.js';
import { assumed, type Outlook } from '../rules/assumptions.js';

/** Fills in the rates up to `until`. One that is known stands; any other is the scenario's, or else the last known. */
export function publishRates(rates: Rates, outlook: Outlook, from: PlainDate, until: PlainDate): void {
  const isWhole = (month: Month): boolean => SERIES.every((series) => rates.rateOf(series, month));
  const first = rates.months.findLast((month) => month <= monthOf(from) && isWhole(month)) ?? monthOf(from);
  const lastKnown: Partial<Record<Series, DecimalString>> = {};
  for (let month = first; month <= monthOf(until); month = shiftMonth(month, 1)) {
    const missing = bySeries((series) => {
      const known = rates.rateOf(series, month)?.toString();
      lastKnown[series] = known ?? lastKnown[series];
      const wanted = month > monthOf(from) ? assumed(outlook, series, yearOf(month)) : undefined;
      return known ? undefined : (wanted ?? lastKnown[series]);
    });
    rates.observe({ month, ...missing }, false);
  }
}
