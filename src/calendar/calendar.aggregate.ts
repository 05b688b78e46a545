import { hash } from 'node:crypto';
import { AlertingAggregate } from '../alerts/alert.events.js';
import { addDays, START_OF_TIME, type PlainDate } from '../kernel/dates.js';
import { CALENDAR_STREAM, type CalendarEvent } from './calendar.events.js';

/** Why a run could not close a day. */
export interface Stop {
  readonly day: PlainDate;
  readonly message: string;
}

/** Which days are closed. This, and never the queue, says what is done. */
export class Calendar extends AlertingAggregate<CalendarEvent> {
  closedUntil: PlainDate | undefined;
  live = false;

  constructor() {
    super(CALENDAR_STREAM);
  }

  get openDay(): PlainDate {
    return this.closedUntil ? addDays(this.closedUntil, 1) : START_OF_TIME;
  }

  closeDays(from: PlainDate, until: PlainDate): void {
    if (from < this.openDay || until < from) throw new RangeError(`The days from ${from} to ${until} cannot be closed`);
    this.setAlerts('run_stopped', from, new Map());
    this.raise({ type: 'calendar.days_closed.v1', date: until, data: { from } });
  }

  stop({ day, message }: Stop): void {
    this.setAlerts('run_stopped', day, new Map([[hash('sha256', message, 'hex').slice(0, 12), { message }]]));
  }

  goLive(today: PlainDate): void {
    if (!this.live) this.raise({ type: 'calendar.went_live.v1', date: today, data: {} });
  }

  protected evolveOwn({ type, date }: CalendarEvent): void {
    if (type === 'calendar.days_closed.v1') this.closedUntil = date;
    else this.live = true;
  }
}
