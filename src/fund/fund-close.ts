import type { NewEvent } from '../event-log/event.js';
import type { Generation } from '../generations/generation.aggregate.js';
import { nextMaxSubDay } from '../generations/rules/timetable.js';
import { later, type PlainDate } from '../kernel/dates.js';
import type { LoanBook } from '../loans/loan-book.js';
import type { Day } from './day.js';
import type { Fund } from './fund.js';
import { creditIncome, nextIncomeDay } from './steps/income.js';
import { checkLevels } from './steps/level-check.js';
import { openPeriods } from './steps/new-year.js';
import { collect } from './steps/payments.js';
import { sizeGenerations } from './steps/sizings.js';
import { reviewLoans } from './steps/subsidies.js';

/** A day that has work, and the weightiest step that it has. */
export interface BusyDay {
  readonly day: PlainDate;
  readonly step: string;
}

/** The earliest; on one day, the first listed. */
export function firstOf(candidates: readonly (BusyDay | undefined)[]): BusyDay | undefined {
  return candidates.reduce((first, next) => (next && (!first || next.day < first.day) ? next : first), undefined);
}

/**
 * The fund's day, wherever its loans are kept and its events go: the daily close, the audit and the forecast all run
 * this. Closing a day that has no work decides nothing, so idle days can be skipped. No fact may be entered meanwhile.
 */
export class FundClose {
  private known: Promise<Generation[]> | undefined;

  constructor(
    private readonly fund: Fund,
    private readonly loans: LoanBook,
    private readonly emit: (events: readonly NewEvent[], day: PlainDate) => void,
  ) {}

  /** The first busy day on or after the open day `from`. */
  async nextDay(from: PlainDate): Promise<BusyDay | undefined> {
    const { fund } = this;
    const rules = fund.parameters.on(from);
    const open = (await this.generations()).filter(({ closedOn }) => !closedOn);
    const running = open.filter(({ isRunning }) => isRunning);
    const on = (step: string, day: PlainDate | undefined): BusyDay | undefined =>
      day && { step, day: later(day, from) };
    const maxSubDays = running.map(({ year }) => nextMaxSubDay(year, from, rules));
    const collection = fund.collection.nextDay(from);
    const others = [
      ...maxSubDays.map((day) => on(day.endsWith('-01-01') ? 'anticipated-repayments' : 'minimum-level', day)),
      ...open.map((generation) => on('sizing-revision', generation.sizingsToCome(rules)[0]?.asOf)),
      on(collection?.surcharges ? 'surcharges' : 'payments', collection?.day),
      on('subsidies', await this.loans.nextReview()),
      on('payments', nextIncomeDay(fund, from)),
    ];
    // A new parameter can move a timetable, or make a small shortfall worth calling.
    const change = open.length > 0 ? fund.parameters.changes.find((row) => row.from >= from) : undefined;
    return firstOf([...others, on('minimum-level', change?.from)]);
  }

  /** Throws `MissingInput` if the day cannot be closed; the fund is then half changed, and must be thrown away. */
  async close(date: PlainDate): Promise<void> {
    const day: Day = {
      date,
      rules: this.fund.parameters.on(date),
      fund: this.fund,
      loans: this.loans,
      generations: await this.generations(),
      save: (aggregate) => {
        const events = aggregate.takeEvents();
        if (events.length > 0) this.emit(events, date);
      },
    };
    await openPeriods(day);
    collect(day);
    creditIncome(day);
    await reviewLoans(day);
    await sizeGenerations(day);
    checkLevels(day);
  }

  private generations(): Promise<Generation[]> {
    return (this.known ??= this.loans.generations().then((years) => this.fund.generations.known(years)));
  }
}
