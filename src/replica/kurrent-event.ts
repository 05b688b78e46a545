import type { EventData, RecordedEvent } from '@kurrent/kurrentdb-client';
import { z } from 'zod';
import { canonicalJson } from '../event-log/canonical-json.js';
import { eventId } from '../event-log/chain.js';
import type { StoredEvent } from '../event-log/event.js';
import { isPlainDate, type PlainDate } from '../kernel/dates.js';
import { Refusal } from '../kernel/refusal.js';

/** Strings only, which is all that KurrentDB's newer append protocol takes. */
const metadataSchema = z.object({
  position: z.string().regex(/^[1-9]\d{0,14}$/),
  date: z.custom<PlainDate>((date) => typeof date === 'string' && isPlainDate(date)),
  recordedAt: z.iso.datetime({ precision: 3 }),
  actor: z.string(),
  cause: z.string(),
  hash: z.string(),
});

export interface OutgoingEvent extends StoredEvent {
  /** Set where a write to the book is known to end, so that a restore never keeps half of one. */
  readonly endsWrite?: boolean;
}

export function endsWrite({ metadata }: RecordedEvent): boolean {
  return (metadata as { endsWrite?: unknown } | undefined)?.endsWrite === 'true';
}

export function toKurrent(event: OutgoingEvent): EventData {
  const { position, date, recordedAt, actor, cause, hash } = event;
  return {
    id: eventId(event),
    type: event.type,
    contentType: 'application/json',
    data: JSON.parse(event.data) as Record<string, unknown>,
    metadata: {
      position: String(position),
      date,
      recordedAt,
      actor,
      cause,
      hash,
      endsWrite: String(!!event.endsWrite),
    },
  };
}

/** The server's own events, and the links that its projections write. */
export function isSystemEvent({ streamId, type }: RecordedEvent): boolean {
  return streamId.startsWith('$') || type.startsWith('$');
}

export function fromKurrent({ id, streamId: stream, revision, type, data, metadata }: RecordedEvent): StoredEvent {
  const { data: placement } = metadataSchema.safeParse(metadata);
  const text = canonicalOrNothing(data);
  if (!placement || text === undefined || id !== eventId(placement)) {
    throw new Refusal(
      'replica_differs',
      `KurrentDB holds an event that Soutien did not write: revision ${String(revision)} of stream ${stream}.`,
      { kind: 'conflict' },
    );
  }
  // Revisions count from 0, versions from 1.
  return {
    ...placement,
    position: Number(placement.position),
    stream,
    version: Number(revision) + 1,
    type,
    data: text,
  };
}

function canonicalOrNothing(data: unknown): string | undefined {
  try {
    return canonicalJson(data);
  } catch {
    return undefined;
  }
}
