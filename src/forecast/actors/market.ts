import type { Simulation } from '../../fund/simulation.js';
import { monthOf, shiftMonth, yearEnd, yearOf, type Month, type PlainDate } from '../../kernel/dates.js';
import { fromPercent, ZERO, type Decimal, type DecimalString } from '../../kernel/decimal.js';
import { Money } from '../../kernel/money.js';
import { bySeries, SERIES, type Series } from '../../rates/rules/market-rates.js';
import { assumed, type Outlook } from '../rules/assumptions.js';

/** Supplies the rates that the book lacks, and the income on each level. */
export class Market {
  private readonly lastRates: Partial<Record<Series, DecimalString>> = {};
  /** The first month that may still lack a rate. */
  private month: Month;
  private readonly accrued = new Map<number, Decimal>();

  constructor(
    private readonly book: Simulation,
    private readonly outlook: Outlook,
    private readonly from: PlainDate,
  ) {
    const { rates } = book.fund;
    const isWhole = (month: Month): boolean => SERIES.every((series) => rates.rateOf(series, month));
    this.month = rates.months.findLast((month) => month <= monthOf(from) && isWhole(month)) ?? monthOf(from);
  }

  /** A rate that is known stands. Any other is the scenario's, or failing that the last known. */
  publishUpTo(day: PlainDate): void {
    const { rates } = this.book.fund;
    for (; this.month <= monthOf(day); this.month = shiftMonth(this.month, 1)) {
      const { month } = this;
      const missing = bySeries((series) => {
        const known = rates.rateOf(series, month)?.toString();
        this.lastRates[series] = known ?? this.lastRates[series];
        const wanted = month > monthOf(this.from) ? assumed(this.outlook, series, yearOf(month)) : undefined;
        return known ? undefined : (wanted ?? this.lastRates[series]);
      });
      rates.observe({ month, ...missing }, false);
    }
    // No subsidy was booked on a rate that was missing, so no loan needs waking.
    rates.takeEvents();
  }

  /** Before the month that ends on `day` is closed: a month's yield on the level it opens with, credited each December. */
  earnUpTo(day: PlainDate): void {
    const { generations, income } = this.book.fund;
    const year = yearOf(day);
    const monthly = fromPercent(assumed(this.outlook, 'yieldPct', year) ?? '0').div(12);
    for (const { year: generation, level } of monthly.isZero() ? [] : generations.all()) {
      if (!level.isPositive()) continue;
      this.accrued.set(generation, monthly.times(level.toDecimal()).plus(this.accrued.get(generation) ?? ZERO));
    }
    if (day !== yearEnd(year)) return;
    for (const [generation, sum] of this.accrued) {
      if (generations.isClosed(generation)) continue;
      const reference = `forecast\t${generation}-${year}`;
      income.earn({ reference, generation, date: day, amount: Money.rounded(sum).toString() }, false);
    }
    this.accrued.clear();
    this.book.enter(income);
  }
}
