import type { Sql } from '../database/sql.js';
import { readStored } from '../event-log/reading.js';
import { decode } from '../event-log/upcasting.js';
import type { Effects } from './approval.schemas.js';

const MOST_SHOWN = 1000;

/** The events from one position to another, both included. */
export async function effectsBetween(sql: Sql, first: number, last: number): Promise<Effects> {
  const eventCount = last - first + 1;
  const stored = await readStored(sql, first - 1, Math.min(eventCount, MOST_SHOWN));
  const events = stored.map((event) => decode(event));
  return { eventCount, events: events.map(({ stream, type, date, data }) => ({ stream, type, date, data })) };
}
