import { copyText, type Connection, type Prepared, type Sql } from '../database/sql.js';
import { Refusal } from '../kernel/refusal.js';
import { EMPTY_LOG, type Head } from './chain.js';
import type { StoredEvent } from './event.js';

/** The advisory lock that every append holds until it commits. */
export const LOG_LOCK = 19990204;

const RECORDED_AT = `to_char(recorded_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') AS "recordedAt"`;

/** Selects a `StoredEvent` from `events`. */
export const STORED_EVENT = `position, stream, version, type, business_date AS date, ${RECORDED_AT}, actor, cause,
  data::text AS data, encode(hash, 'hex') AS hash`;

const TABLE = 'events (position, stream, version, type, business_date, recorded_at, actor, cause, data, hash)';

/** From this many events on, COPY is quicker than INSERT. */
export const COPY_FROM = 50;

export async function readHead(sql: Sql): Promise<Head> {
  const [head] = await sql.query<Head>(
    `SELECT position, encode(hash, 'hex') AS hash, ${RECORDED_AT} FROM events ORDER BY position DESC LIMIT 1`,
  );
  return head ?? EMPTY_LOG;
}

/** Inserts events after the head, in a transaction that holds the lock. Refuses those that do not continue their streams. */
export async function insertEvents(connection: Connection, after: Head, events: readonly StoredEvent[]): Promise<void> {
  if (events.length < COPY_FROM && (await tryInsertEvents(connection, after, events))) return;
  await checkVersions(connection, events);
  await connection.copy(TABLE, events.map(copyLine).join(''));
}

/**
 * In one statement, takes the lock if it is free, checks the head and the versions, and inserts.
 * Says whether it did; if not, nothing was written.
 */
export async function tryInsertEvents(sql: Prepared, after: Head, events: readonly StoredEvent[]): Promise<boolean> {
  const [only] = events;
  const [text, values] = only && events.length === 1 ? appendingOne(only) : appendingSeveral(events);
  const [row] = await sql.prepared<{ done: boolean }>(text, [after.hash, ...values]);
  return row?.done === true;
}

/** Most writes have one event, which PostgreSQL takes faster as plain values than as JSON. */
function appendingOne(event: StoredEvent): [string, unknown[]] {
  const { position, stream, version, type, date, recordedAt, actor, cause, data, hash } = event;
  return [
    `SELECT append_event(${LOG_LOCK}, $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) AS done`,
    [position, stream, version, type, date, recordedAt, actor, cause, data, hash],
  ];
}

function appendingSeveral(events: readonly StoredEvent[]): [string, unknown[]] {
  const expected = expectedVersions(events);
  return [
    `SELECT append_events(${LOG_LOCK}, $1, $2, $3, $4) AS done`,
    [JSON.stringify(events), [...expected.keys()], [...expected.values()]],
  ];
}

/** The version that each stream must be at. */
export function expectedVersions(events: readonly StoredEvent[]): Map<string, number> {
  const expected = new Map<string, number>();
  const reached = new Map<string, number>();
  for (const { stream, version } of events) {
    const last = reached.get(stream);
    if (last === undefined) expected.set(stream, version - 1);
    else if (last !== version - 1) throw versionConflict(stream, version - 1, last);
    reached.set(stream, version);
  }
  return expected;
}

async function checkVersions(sql: Sql, events: readonly StoredEvent[]): Promise<void> {
  const expected = expectedVersions(events);
  const [conflict] = await sql.query<{ stream: string; expected: number; actual: number }>(
    `SELECT * FROM unnest($1::text[], $2::int[]) AS wanted (stream, expected),
       LATERAL (SELECT coalesce(max(version), 0) AS actual FROM events WHERE stream = wanted.stream) AS stored
     WHERE actual <> expected LIMIT 1`,
    [[...expected.keys()], [...expected.values()]],
  );
  if (conflict) throw versionConflict(conflict.stream, conflict.expected, conflict.actual);
}

function versionConflict(stream: string, expected: number, actual: number): Refusal {
  return new Refusal('version_conflict', `Stream ${stream} is at version ${actual}, not ${expected}.`, {
    kind: 'conflict',
  });
}

function copyLine(event: StoredEvent): string {
  return (
    `${event.position}\t${copyText(event.stream)}\t${event.version}\t${copyText(event.type)}\t${event.date}\t` +
    `${event.recordedAt}\t${copyText(event.actor)}\t${copyText(event.cause)}\t${copyText(event.data)}\t` +
    `\\\\x${event.hash}\n`
  );
}
