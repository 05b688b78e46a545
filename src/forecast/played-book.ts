import type { NewEvent } from '../event-log/event.js';
import { Fund } from '../fund/fund.js';
import { Simulation } from '../fund/simulation.js';
import { groupBy } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { Loan, type LoanSnapshot } from '../loans/loan.aggregate.js';
import { isSubsidyBooked } from '../loans/loan.events.js';
import { MemoryLoanBook } from '../loans/memory-loan-book.js';
import { runsUntil } from '../loans/rules/due-dates.js';
import type { Relief } from '../loans/rules/relief.js';
import type { RulesOn } from '../parameters/rules/fund-rules.js';
import type { Pace } from './pace.js';
import type { Start, StartingLoan } from './start.js';

const SCAN_BATCH = 2000;

/** A loan that stands for `weight` identical ones: the close sees it, and each of its subsidies, that many times. */
export class PlayedLoan extends Loan {
  readonly weight: number;
  private seen: { readonly day: PlainDate; readonly version: number; readonly relief: Relief } | undefined;
  private end: { readonly version: number; readonly day: PlainDate | undefined } | undefined;

  constructor({ id, state, weight }: StartingLoan) {
    super(id, JSON.parse(state) as LoanSnapshot);
    this.weight = weight;
  }

  runsAfter(day: PlainDate): boolean {
    if (this.end?.version !== this.version) {
      this.end = { version: this.version, day: this.facts && runsUntil(this.facts) };
    }
    return this.end.day !== undefined && this.end.day > day;
  }

  override reliefOn(day: PlainDate, rulesOn: RulesOn): Relief {
    if (this.seen?.day !== day || this.seen.version !== this.version) {
      this.seen = { day, version: this.version, relief: super.reliefOn(day, rulesOn) };
    }
    return this.seen.relief;
  }

  override getUncommittedEvents(): ReturnType<Loan['getUncommittedEvents']> {
    const events = super.getUncommittedEvents();
    if (this.weight === 1) return events;
    return events.flatMap((event) =>
      new Array<typeof event>(isSubsidyBooked<NewEvent>(event) ? this.weight : 1).fill(event),
    );
  }
}

/** The loans of one run. None is added once it has begun. */
class PlayedLoanBook extends MemoryLoanBook {
  readonly byGeneration: ReadonlyMap<number, readonly PlayedLoan[]>;

  constructor(
    loans: readonly StartingLoan[],
    private readonly pace: Pace,
  ) {
    super();
    const played = loans.map((starting) => {
      const loan = new PlayedLoan(starting);
      this.add(loan, starting.reviewOn);
      return loan;
    });
    this.byGeneration = groupBy(played, ({ generation = 0 }) => generation);
  }

  override generations(): Promise<number[]> {
    return Promise.resolve([...this.byGeneration.keys()]);
  }

  /** Running loans are counted, so each comes as often as its weight. The others are only asked if they have ended. */
  override async *scan(generation: number, runningOn?: PlainDate): AsyncIterable<readonly Loan[]> {
    const loans = this.byGeneration.get(generation) ?? [];
    if (!runningOn) {
      yield loans;
      return;
    }
    let batch: Loan[] = [];
    for (const loan of loans.filter((candidate) => candidate.runsAfter(runningOn))) {
      for (let copy = 0; copy < loan.weight; copy++) batch.push(loan);
      if (batch.length < SCAN_BATCH) continue;
      yield batch;
      batch = [];
      await this.pace.breathe();
    }
    yield batch;
  }
}

/** A fresh copy of the book on the evening of its starting day. */
export class PlayedBook extends Simulation {
  readonly loansByGeneration: ReadonlyMap<number, readonly PlayedLoan[]>;

  constructor({ from, events, loans }: Start, pace: Pace) {
    const book = new PlayedLoanBook(loans, pace);
    super(new Fund(), book);
    this.loansByGeneration = book.byGeneration;
    for (const event of events) this.fund.apply(event);
    this.fund.calendar.closeDays(this.fund.calendar.openDay, from);
  }
}
