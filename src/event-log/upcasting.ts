import type { DomainEvent, RecordedEvent, StoredEvent } from './event.js';

/** Turns an event of a retired type into its next version. */
export type Upcaster = (data: object) => Pick<DomainEvent, 'type' | 'data'>;

/** By retired type. Every type is still at its first version. */
const UPCASTERS: ReadonlyMap<string, Upcaster> = new Map();

/** Reads a stored event as today's code expects it. What is stored never changes. */
export function decode(stored: Omit<StoredEvent, 'hash'>, upcasters = UPCASTERS): RecordedEvent {
  let event: RecordedEvent = { ...stored, data: JSON.parse(stored.data) as object };
  for (let upcast = upcasters.get(event.type); upcast; upcast = upcasters.get(event.type)) {
    event = { ...event, ...upcast(event.data) };
  }
  return event;
}
