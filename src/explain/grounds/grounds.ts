import type { Sql } from '../../database/sql.js';
import type { DomainEvent, RecordedEvent } from '../../event-log/event.js';
import { readStreams, type Viewpoint } from '../../event-log/reading.js';
import type { Month, PlainDate } from '../../kernel/dates.js';
import type { Explanation } from '../../kernel/explanation.js';
import type { Amount } from '../../kernel/money.js';
import { RATES_STREAM } from '../../rates/rates.aggregate.js';

/** A figure, the rules that gave it and the events that they read, before anything is hidden from the caller. */
export interface Grounds {
  readonly title: string;
  readonly amount?: Amount;
  /** The event that records the figure. */
  readonly event?: RecordedEvent;
  readonly workings: readonly (Explanation & { readonly moreSteps?: readonly string[] })[];
  /** The day whose parameters applied, if it is not the event's own. */
  readonly rulesDay?: PlainDate;
  readonly notes?: readonly string[];
  readonly basis: readonly Ground[];
}

/** `adds` is set where the figure is a sum of events. */
export type Ground = RecordedEvent & { readonly adds?: Amount };

/** What a decision could read: what was recorded before it, and dated up to its day. */
export function readBefore<Event extends DomainEvent>(
  sql: Sql,
  decision: RecordedEvent,
  streams: readonly string[] = [decision.stream],
): Promise<RecordedEvent<Event>[]> {
  return readStreams(sql, streams, eveOf(decision));
}

export function eveOf({ date, position }: RecordedEvent): Viewpoint {
  return { asOf: date, knownAt: position - 1 };
}

export async function ratesBefore(sql: Sql, decision: RecordedEvent, from: Month, to = from): Promise<RecordedEvent[]> {
  const events = await readBefore(sql, decision, [RATES_STREAM]);
  return events.filter(({ date }) => date.slice(0, 7) >= from && date.slice(0, 7) <= to);
}

export function ofType<Event extends DomainEvent, Type extends Event['type']>(
  events: readonly RecordedEvent<Event>[],
  ...types: readonly Type[]
): RecordedEvent<Extract<Event, { type: Type }>>[] {
  const found = events.filter(({ type }) => (types as readonly string[]).includes(type));
  return found as RecordedEvent[] as RecordedEvent<Extract<Event, { type: Type }>>[];
}

/** For an event that no rule of the fund explains further: a fact, or another scheme's decision. */
export function plainGrounds(event: RecordedEvent, basis: readonly Ground[] = []): Grounds {
  const { explanation, message } = event.data as { explanation?: Explanation; message?: unknown };
  return {
    title: typeof message === 'string' ? message : `${event.type} in ${event.stream}`,
    event,
    workings: typeof explanation?.formula === 'string' ? [explanation] : [],
    basis,
  };
}
