import type { NewEvent } from '../event-log/event.js';
import { Fund } from '../fund/fund.js';
import { Simulation } from '../fund/simulation.js';
import { groupBy } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import type { Loan } from '../loans/loan.aggregate.js';
import { MemoryLoanBook } from '../loans/memory-loan-book.js';
import { Rates } from '../rates/rates.aggregate.js';
import type { Pace } from './pace.js';
import { PlayedCollectors } from './played-collectors.js';
import { PlayedLoan } from './played-loan.js';
import type { Start, StartingLoan } from './start.js';

const SCAN_BATCH = 2000;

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

class PlayedFund extends Fund {
  override readonly collectors: PlayedCollectors = new PlayedCollectors();

  constructor(override readonly rates: Rates = new Rates()) {
    super();
  }
}

/** A fresh copy of the book on the evening of its starting day. */
export class PlayedBook extends Simulation {
  declare readonly fund: PlayedFund;
  readonly loansByGeneration: ReadonlyMap<number, readonly PlayedLoan[]>;

  constructor({ from, events, loans, rates, collectorsAgree }: Start, pace: Pace) {
    const book = new PlayedLoanBook(loans, pace);
    super(new PlayedFund(rates), book);
    this.loansByGeneration = book.byGeneration;
    for (const event of events) this.fund.apply(event);
    this.fund.calendar.closeDays(this.fund.calendar.openDay, from);
    if (collectorsAgree) this.fund.collectors.agreedUpTo = from;
  }

  override async closeUntil(until: PlainDate): Promise<NewEvent[]> {
    const decisions = await super.closeUntil(until);
    this.fund.collectors.agreedUpTo = until;
    return decisions;
  }
}
