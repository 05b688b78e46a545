import type { DomainEvent } from '../event-log/event.js';
import type { PlainDate } from '../kernel/dates.js';

export const CALENDAR_STREAM = 'calendar-fund';

/** Every day from `from` to the event's date is closed. It ends each transaction of the close. */
export type DaysClosed = DomainEvent<'calendar.days_closed.v1', { readonly from: PlainDate }>;

/** From now on, days close by the clock. */
export type WentLive = DomainEvent<'calendar.went_live.v1', Record<string, never>>;

export type CalendarEvent = DaysClosed | WentLive;
