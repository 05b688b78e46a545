import { z } from 'zod';
import type { Sql } from '../database/sql.js';
import { dateField } from '../kernel/fields.js';
import { Refusal } from '../kernel/refusal.js';
import { readHead } from './event-table.js';
import type { Viewpoint } from './reading.js';

const POSITION = /^\d{1,15}$/;
const instant = z.iso.datetime({ offset: true }).or(z.iso.datetime({ offset: true, precision: -1 }));

export const knownAtField: z.ZodString = z
  .string()
  // An unescaped + reaches a query string as a space.
  .overwrite((text) => text.replace(/ (?=\d\d:\d\d$)/, '+'))
  .refine(
    (text) => POSITION.test(text) || instant.safeParse(text).success,
    'must be a log position, or an instant with its offset such as 2024-06-30T18:00:00+02:00',
  );

/** The two time axes, as every view takes them. */
export const viewpointQuerySchema = z.strictObject({
  asOf: dateField.optional().describe('As of the end of this business date'),
  knownAt: knownAtField.optional().describe('As known at this log position or ISO instant'),
});
export type ViewpointQuery = z.infer<typeof viewpointQuerySchema>;

/** Pins the viewpoint to a position, so that several reads of the log agree while writes go on. */
export async function resolveViewpoint(sql: Sql, query: ViewpointQuery): Promise<Viewpoint & { knownAt: number }> {
  const { asOf, knownAt } = query;
  const { position: head } = await readHead(sql);
  if (knownAt === undefined) return { asOf, knownAt: head };
  if (!POSITION.test(knownAt)) return { asOf, knownAt: await positionAt(sql, new Date(knownAt), head) };
  if (Number(knownAt) > head) {
    throw new Refusal('unknown_position', `The log ends at position ${head}, before ${knownAt}.`, { field: 'knownAt' });
  }
  return { asOf, knownAt: Number(knownAt) };
}

/** Recorded times never decrease, so a binary search spares the log an index. */
async function positionAt(sql: Sql, time: Date, head: number): Promise<number> {
  const [found] = await sql.query<{ low: number }>(
    `WITH RECURSIVE search (low, high) AS (
       SELECT 0::bigint, $2::bigint
       UNION ALL
       SELECT CASE WHEN known THEN middle ELSE low END, CASE WHEN known THEN high ELSE middle - 1 END
       FROM search, LATERAL (SELECT (low + high + 1) / 2 AS middle) AS half,
         LATERAL (SELECT (SELECT recorded_at <= $1 FROM events WHERE position = middle) AS known) AS probe
       WHERE low < high)
     SELECT low FROM search WHERE low = high`,
    [time.toISOString(), head],
  );
  return found?.low ?? 0;
}

/** Whether neither axis is bounded. */
export function isPresent({ asOf, knownAt }: ViewpointQuery): boolean {
  return asOf === undefined && knownAt === undefined;
}
