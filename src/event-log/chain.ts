import { hash } from 'node:crypto';
import { isPlainDate } from '../kernel/dates.js';
import { canonicalJson, quoted } from './canonical-json.js';
import type { NewEvent, Origin, StoredEvent } from './event.js';

/** The last event of the log. */
export interface Head {
  readonly position: number;
  readonly hash: string;
  readonly recordedAt: string;
}

export const EMPTY_LOG: Head = { position: 0, hash: '0'.repeat(64), recordedAt: '1970-01-01T00:00:00.000Z' };

/** The text that is hashed: the event, with the hash before it, as RFC 8785 canonical JSON. */
export function hashedText(event: Omit<StoredEvent, 'hash'>, previousHash: string): string {
  return (
    `{"actor":${quoted(event.actor)},"cause":${quoted(event.cause)},"data":${event.data},"date":"${event.date}",` +
    `"position":${event.position},"previousHash":"${previousHash}","recordedAt":"${event.recordedAt}",` +
    `"stream":${quoted(event.stream)},"type":${quoted(event.type)},"version":${event.version}}`
  );
}

export function hashOf(event: Omit<StoredEvent, 'hash'>, previousHash: string): string {
  return hash('sha256', hashedText(event, previousHash), 'hex');
}

/** The event's id in every copy of the log: the start of its hash, marked as a version 8 UUID (RFC 9562). */
export function eventId({ hash: hex }: Pick<StoredEvent, 'hash'>): string {
  const variant = (8 + (parseInt(hex.charAt(16), 16) % 4)).toString(16);
  return [
    hex.slice(0, 8),
    hex.slice(8, 12),
    `8${hex.slice(13, 16)}`,
    variant + hex.slice(17, 20),
    hex.slice(20, 32),
  ].join('-');
}

/** Recorded times never decrease along the log, whatever the clock does. */
export function recordedTime(now: Date, head: Head): string {
  const time = now.toISOString();
  return time > head.recordedAt ? time : head.recordedAt;
}

/** The event as it is stored after the head. */
export function chained(event: NewEvent, head: Head, stamp: Origin & { readonly recordedAt: string }): StoredEvent {
  const { stream, version, type, date } = event;
  const { actor, cause, recordedAt } = stamp;
  // PostgreSQL would store these otherwise than they were hashed, which would break the chain for good.
  if (!isPlainDate(date)) throw new RangeError(`"${event.date}" cannot enter the log: it is not an ISO date`);
  if ([stream, type, actor, cause].some(hasLoneSurrogate))
    throw new RangeError('Half a surrogate pair cannot enter the log');
  const data = canonicalJson(event.data);
  const stored = { position: head.position + 1, stream, version, type, date, recordedAt, actor, cause, data, hash: '' };
  stored.hash = hashOf(stored, head.hash);
  return stored;
}

function hasLoneSurrogate(text: string): boolean {
  return /\p{Cs}/u.test(text);
}
