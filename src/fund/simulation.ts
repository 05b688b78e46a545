import type { NewEvent } from '../event-log/event.js';
import { addDays, type PlainDate } from '../kernel/dates.js';
import { MemoryLoanBook } from '../loans/memory-loan-book.js';
import { FundClose } from './fund-close.js';
import { Fund } from './fund.js';

/** A whole book in memory, closed by the same rules as the real one. */
export class Simulation {
  constructor(
    readonly fund: Fund = new Fund(),
    readonly loans: MemoryLoanBook = new MemoryLoanBook(),
  ) {}

  /** Takes an event that was raised elsewhere. */
  apply(event: NewEvent): void {
    this.fund.apply(event);
    this.loans.apply(event);
  }

  /** Takes the facts just entered on one of its own aggregates, and gives their events. */
  enter(aggregate: { takeEvents(): NewEvent[] }): NewEvent[] {
    const events = aggregate.takeEvents();
    for (const event of events) {
      if (event.stream.startsWith('collector-')) this.fund.reconsiderCollectors();
      this.loans.notice(event);
    }
    return events;
  }

  /** Closes the open days up to `until`, and gives their decisions in order. May throw `MissingInput`. */
  async closeUntil(until: PlainDate): Promise<NewEvent[]> {
    const { calendar } = this.fund;
    const decisions: NewEvent[] = [];
    const close = new FundClose(this.fund, this.loans, (events) => decisions.push(...events));
    let next = await close.nextDay(calendar.openDay);
    for (; next && next.day <= until; next = await close.nextDay(addDays(next.day, 1))) await close.close(next.day);
    if (calendar.openDay <= until) calendar.closeDays(calendar.openDay, until);
    calendar.takeEvents();
    return decisions;
  }
}
