import { z } from 'zod';
import type { Sql } from '../../database/sql.js';
import { eventId } from '../../event-log/chain.js';
import type { StoredEvent } from '../../event-log/event.js';
import { STORED_EVENT } from '../../event-log/event-table.js';
import { readStored } from '../../event-log/reading.js';
import { resolveViewpoint, viewpointQuerySchema } from '../../event-log/viewpoint.js';
import { pageFields, pageOf, positionCursorField, type Page } from '../../http/paging.js';
import { dateField, textField } from '../../kernel/fields.js';
import { notFound } from '../../kernel/refusal.js';

export const eventSchema = z
  .object({
    position: z.int(),
    id: z.string().describe('A UUID drawn from the hash; the same in KurrentDB'),
    stream: z.string(),
    version: z.int(),
    type: z.string(),
    date: dateField.describe('The business date'),
    recordedAt: z.string(),
    actor: z.string(),
    cause: z.string(),
    data: z.record(z.string(), z.unknown()).describe('As it was stored and hashed'),
    hash: z.string(),
  })
  .meta({ id: 'LogEvent' });
export type LogEvent = z.infer<typeof eventSchema>;

const error = 'must be a position in the log, from 1';
export const positionField: z.ZodType<number> = z.coerce.number({ error }).int(error).min(1, error);

export const feedQuerySchema = viewpointQuerySchema.extend({
  stream: textField(300).optional(),
  category: textField(100).optional().describe("What comes before the first hyphen of a stream's name, such as loan"),
  type: textField(200).optional().describe('A whole type, or its first dotted parts'),
  actor: textField(300).optional(),
  cause: textField(300).optional(),
  from: dateField.optional().describe('The first business date'),
  to: dateField.optional().describe('The last business date'),
  order: z.enum(['oldest', 'newest'], { error: 'must be oldest or newest' }).default('oldest'),
  cursor: positionCursorField.describe('The nextCursor of the page before, or any position to start beyond'),
  limit: pageFields.limit,
});
export type FeedQuery = z.infer<typeof feedQuerySchema>;

export async function readFeed(sql: Sql, query: FeedQuery): Promise<Page<LogEvent>> {
  const { asOf, knownAt } = await resolveViewpoint(sql, query);
  const newest = query.order === 'newest';
  const filters: [condition: string, value: unknown][] = [
    ['position <= ?', knownAt],
    [newest ? 'position < ?' : 'position > ?', query.cursor],
    ['stream = ?', query.stream],
    [`stream >= ?::text || '-' AND stream < ?::text || '.'`, query.category],
    [`(type = ? OR starts_with(type, ? || '.'))`, query.type],
    ['actor = ?', query.actor],
    ['cause = ?', query.cause],
    ['business_date >= ?', query.from],
    ['business_date <= ?', query.to],
    ['business_date <= ?', asOf],
  ];
  const given = filters.filter(([, value]) => value !== undefined);
  const conditions = given.map(([condition], index) => condition.replaceAll('?', () => `$${index + 1}`));
  // Repeats the predicate of the index events_beside_loans, so that the planner may use it.
  if (query.category !== undefined && !/^loan(-|$)/.test(query.category)) conditions.push(`stream NOT LIKE 'loan-%'`);

  const rows = await sql.query<StoredEvent>(
    `SELECT ${STORED_EVENT} FROM events WHERE ${conditions.join(' AND ')}
     ORDER BY ${query.stream === undefined ? 'position' : 'version'} ${newest ? 'DESC' : 'ASC'}
     LIMIT ${query.limit + 1}`,
    given.map(([, value]) => value),
  );
  return pageOf(rows.map(show), query.limit, (event) => String(event.position));
}

export async function readEvent(sql: Sql, position: number): Promise<LogEvent> {
  const [event] = await readStored(sql, position - 1, 1);
  if (event?.position !== position) throw notFound('event', position, 'position');
  return show(event);
}

function show(event: StoredEvent): LogEvent {
  return { ...event, id: eventId(event), data: JSON.parse(event.data) as LogEvent['data'] };
}
