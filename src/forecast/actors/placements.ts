import type { Simulation } from '../../fund/simulation.js';
import { yearEnd, yearOf, type PlainDate } from '../../kernel/dates.js';
import { fromPercent, ZERO, type Decimal } from '../../kernel/decimal.js';
import { Money } from '../../kernel/money.js';
import { assumed, type Outlook } from '../rules/assumptions.js';

/** Earns the scenario's yield on each positive level. */
export class Placements {
  private readonly accrued = new Map<number, Decimal>();

  constructor(
    private readonly book: Simulation,
    private readonly outlook: Outlook,
  ) {}

  /** Before the month that ends on `day` is closed: its yield on the level it opens with, credited each December. */
  earnUpTo(day: PlainDate): void {
    const { generations, income } = this.book.fund;
    const year = yearOf(day);
    const yieldPct = assumed(this.outlook, 'yieldPct', year);
    for (const { year: generation, level } of generations.all()) {
      if (!yieldPct || !level.isPositive()) continue;
      const earned = fromPercent(yieldPct).times(level.toDecimal()).div(12);
      this.accrued.set(generation, earned.plus(this.accrued.get(generation) ?? ZERO));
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
