import type { Sql } from '../database/sql.js';
import { firstOf, type BusyDay, type FundClose } from '../fund/fund-close.js';
import { later, type PlainDate } from '../kernel/dates.js';
import type { ClosingStep } from './closing-step.js';

/** When the fund and each other step next have work, for the length of one transaction. */
export class Agenda {
  private readonly days = new Map<ClosingStep, PlainDate | undefined>();

  constructor(
    private readonly fund: FundClose,
    private readonly steps: readonly ClosingStep[],
    private readonly sql: Sql,
  ) {}

  /** `begun` says whether the book has had a first day. */
  async next(from: PlainDate, begun: boolean): Promise<BusyDay | undefined> {
    const active = this.steps.filter(({ passive }) => !passive);
    const first = firstOf([await this.fund.nextDay(from), ...(await this.ask(active, from))]);
    const start = begun ? from : first?.day;
    const passive = this.steps.filter((step) => step.passive);
    return firstOf([first, ...(start ? await this.ask(passive, start) : [])]);
  }

  /** The steps that have work on the day, in order. They will be asked again. */
  take(day: PlainDate): ClosingStep[] {
    const due = this.steps.filter((step) => this.days.get(step) === day);
    for (const step of due) this.days.delete(step);
    return due;
  }

  private async ask(steps: readonly ClosingStep[], from: PlainDate): Promise<(BusyDay | undefined)[]> {
    for (const step of steps.filter((candidate) => !this.days.has(candidate))) {
      const day = await step.nextDay(from, this.sql);
      this.days.set(step, day && later(day, from));
    }
    return steps.map((step) => {
      const day = this.days.get(step);
      return day && { day, step: step.name };
    });
  }
}
