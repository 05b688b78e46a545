import type { Sql } from '../database/sql.js';
import type { PlainDate } from '../kernel/dates.js';
import type { DomainEvent, RecordedEvent, StoredEvent } from './event.js';
import { STORED_EVENT } from './event-table.js';
import { decode } from './upcasting.js';

/** A point on both time axes. A bound that is absent means "everything". */
export interface Viewpoint {
  /** Only events whose business date is on or before this day. */
  readonly asOf?: PlainDate;
  /** Only events recorded at or before this position. */
  readonly knownAt?: number;
}

/** The viewpoint as two SQL values, for `business_date <= $1 AND position <= $2`. */
export function bounds(viewpoint: Viewpoint): [string, number] {
  return [viewpoint.asOf ?? 'infinity', viewpoint.knownAt ?? Number.MAX_SAFE_INTEGER];
}

/** Events in log order. The condition's own values start at `$3`. */
export async function readWhere<Event extends DomainEvent>(
  sql: Sql,
  viewpoint: Viewpoint,
  condition: string,
  values: readonly unknown[],
): Promise<RecordedEvent<Event>[]> {
  const rows = await sql.query<StoredEvent>(
    `SELECT ${STORED_EVENT} FROM events
     WHERE business_date <= $1 AND position <= $2 AND (${condition}) ORDER BY position + 0`,
    [...bounds(viewpoint), ...values],
  );
  return rows.map((row) => decode(row) as RecordedEvent<Event>);
}

export function readStreams<Event extends DomainEvent>(
  sql: Sql,
  streams: readonly string[],
  viewpoint: Viewpoint = {},
): Promise<RecordedEvent<Event>[]> {
  return readWhere(sql, viewpoint, 'stream = ANY($3)', [streams]);
}

/** Every stream of a category, held in memory: not for loans. */
export function readCategory<Event extends DomainEvent>(
  sql: Sql,
  category: string,
  viewpoint: Viewpoint = {},
): Promise<RecordedEvent<Event>[]> {
  // "." follows "-", so this is a range of the stream index.
  return readWhere(sql, viewpoint, 'stream >= $3 AND stream < $4', [`${category}-`, `${category}.`]);
}

/** Positions have no gaps, so a range of them is a page, and a reader that follows the log misses nothing. */
export function readStored(sql: Sql, after: number, limit: number): Promise<StoredEvent[]> {
  return sql.query(`SELECT ${STORED_EVENT} FROM events WHERE position > $1 ORDER BY position LIMIT $2`, [after, limit]);
}

/** The log from a position to its end, in batches. */
export async function* scanStored(sql: Sql, after = 0, batchSize = 5000): AsyncGenerator<StoredEvent[]> {
  for (let position = after; ;) {
    const batch = await readStored(sql, position, batchSize);
    const last = batch.at(-1);
    if (!last) return;
    yield batch;
    position = last.position;
  }
}
