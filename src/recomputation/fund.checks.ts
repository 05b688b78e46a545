import type { DaysClosed } from '../calendar/calendar.events.js';
import type { DecisionCheck, Finding } from '../event-log/decision-check.js';
import type { RecordedEvent } from '../event-log/event.js';
import { FundClose } from '../fund/fund-close.js';
import { Fund } from '../fund/fund.js';
import { addDays, type PlainDate } from '../kernel/dates.js';
import { MissingInput } from '../kernel/missing-input.js';
import { messageOf } from '../kernel/refusal.js';
import { natureOf, type Nature } from './event-nature.js';
import { ExpectedDecisions } from './expected-decisions.js';
import { SpilledLoanBook } from './spilled-loan-book.js';

/** One transaction of the close, from its first decision to its `calendar.days_closed`. */
interface Stretch {
  readonly close: FundClose;
  /** The first day that it has not closed. */
  from: PlainDate;
  /** The day of its first decision. */
  firstDay?: PlainDate;
}

/**
 * Runs the fund again beside its log. Only facts are taken from the log: every decision is made anew, one day at a
 * time, and the log must hold exactly these, in this order.
 */
class FundCheck implements DecisionCheck {
  private readonly fund = new Fund();
  private readonly loans = new SpilledLoanBook();
  private readonly expected = new ExpectedDecisions();
  private stretch: Stretch | undefined;
  private position = 0;

  async take(events: readonly RecordedEvent[]): Promise<Finding | undefined> {
    for (const event of events) {
      const { position } = event;
      this.position = position;
      try {
        const answer = this.faultIn(event, natureOf(event));
        const message = answer instanceof Promise ? await answer : answer;
        if (message) return { position, message };
      } catch (error) {
        // A full or missing temporary folder says nothing of the log.
        if (error instanceof Object && 'syscall' in error) throw error;
        const what = error instanceof MissingInput ? 'A day was closed that could not be' : 'The rules fail here';
        return { position, message: `${what}: ${messageOf(error)}.` };
      }
    }
    return undefined;
  }

  finish(): Finding | undefined {
    const message = 'The log ends inside a close, which is only ever written whole: its tail was cut.';
    return this.stretch && { position: this.position, message };
  }

  dispose(): Promise<void> {
    this.loans.dispose();
    return Promise.resolve();
  }

  private faultIn(event: RecordedEvent, nature: Nature): Promise<string | undefined> | string | undefined {
    switch (nature) {
      case 'foreign':
        return undefined;
      case 'misplaced':
        return 'The fund never writes this type of event to this stream.';
      case 'notice':
        this.fund.apply(event);
        return undefined;
      case 'fact':
        return this.takeFact(event);
      case 'decision':
        return this.expected.isEmpty ? this.takeFirstOfDay(event) : this.expected.match(event);
      case 'days_closed':
        return this.takeDaysClosed(event as RecordedEvent<DaysClosed>);
    }
  }

  private takeFact(event: RecordedEvent): string | undefined {
    if (this.stretch) return 'This fact lies inside a close, when none can be entered.';
    const { type, date, data } = event;
    const { openDay } = this.fund.calendar;
    if (type.startsWith('parameters.') && date < openDay) return `It changes a parameter from ${date}, a closed day.`;
    if (type === 'loan.declared.v1' || type === 'loan.declaration_cancelled.v1') {
      // Undue sums depend on the day on which a late declaration was entered.
      const { enteredOn } = data as { enteredOn?: string };
      if (enteredOn !== (date < openDay ? openDay : undefined)) {
        return `It was entered while ${openDay} was the open day, but its enteredOn is ${enteredOn ?? 'blank'}.`;
      }
    }
    this.fund.apply(event);
    this.loans.apply(event);
    return undefined;
  }

  private async takeFirstOfDay(event: RecordedEvent): Promise<string | undefined> {
    if (event.date < this.fund.calendar.openDay) return `This decision is dated ${event.date}, a day already closed.`;
    const stretch = await this.decideUpTo(event.date);
    stretch.firstDay ??= event.date;
    return this.expected.match(event);
  }

  private async takeDaysClosed(event: RecordedEvent<DaysClosed>): Promise<string | undefined> {
    const { closedUntil, openDay } = this.fund.calendar;
    const [from, until] = [event.data.from, event.date];
    if (until < from || (closedUntil && from !== openDay)) {
      return `It closes ${from} to ${until}${closedUntil ? `, but the open day was ${openDay}` : ''}.`;
    }
    const stretch = await this.decideUpTo(until);
    if (!this.expected.isEmpty) return this.expected.missing();
    if (stretch.from > addDays(until, 1) || (stretch.firstDay ?? from) < from) {
      return `It closes ${from} to ${until}, but the decisions before it lie beyond those days.`;
    }
    this.stretch = undefined;
    this.fund.apply(event);
    return undefined;
  }

  /** Closes busy days until one of them decides something, or none is left up to the day. */
  private async decideUpTo(until: PlainDate): Promise<Stretch> {
    const stretch = (this.stretch ??= {
      close: new FundClose(this.fund, this.loans, (events) => {
        this.expected.add(events);
      }),
      from: this.fund.calendar.openDay,
    });
    while (this.expected.isEmpty && stretch.from <= until) {
      const next = await stretch.close.nextDay(stretch.from);
      if (!next || next.day > until) break;
      await stretch.close.close(next.day);
      stretch.from = addDays(next.day, 1);
    }
    return stretch;
  }
}

export function fundChecks(): DecisionCheck[] {
  return [new FundCheck()];
}
