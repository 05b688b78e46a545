import type { Sql } from '../database/sql.js';
import { readCallFile } from '../documents/call-file.js';
import type { CallFile } from '../documents/rules/call-letters.js';
import { splitStream } from '../event-log/event.js';
import { readWhere } from '../event-log/reading.js';
import { resolveViewpoint } from '../event-log/viewpoint.js';
import type { PlainDate } from '../kernel/dates.js';
import { Money } from '../kernel/money.js';
import type { Notice } from './channels/channel.js';
import type { News } from './rules/news.js';

const STILL_WAITING = `
  SELECT position FROM alerts WHERE position = ANY($1) AND closed_at IS NULL
  UNION ALL
  SELECT requested_position FROM approvals WHERE requested_position = ANY($1) AND status = 'pending'`;

/** Nothing if events have overtaken all that the delivery had to say. */
export async function currentNotice(
  sql: Sql,
  { id, positions }: { readonly id: string; readonly positions: readonly (number | string)[] },
  today: PlainDate,
): Promise<Notice | undefined> {
  const { knownAt } = await resolveViewpoint(sql, {});
  const events = await readWhere<News>(sql, {}, 'position = ANY($3)', [positions]);
  const [first] = events;
  if (first?.type === 'collector.called.v1' || first?.type === 'collector.surcharged.v1') {
    const key = { callId: first.data.callId, collectorId: splitStream(first.stream).id };
    const file = await readCallFile(sql, key, { knownAt });
    return file && stillStands(first, file, today) ? { id, news: [first], file, knownAt } : undefined;
  }
  const waiting = new Set((await sql.query<{ position: number }>(STILL_WAITING, [positions])).map((it) => it.position));
  const [oldest, ...others] = events.filter(({ position }) => waiting.has(position));
  return oldest && { id, news: [oldest, ...others], knownAt };
}

/** A reminder gives way to that of a later month. */
function stillStands({ type, data }: News, { debt }: CallFile, today: PlainDate): boolean {
  if (type !== 'collector.surcharged.v1') return debt.call.due >= today || debt.principalUnpaid.isPositive();
  return debt.isOpen && debt.monthsLate > 0 && !debt.surcharge.isAbove(Money.of(data.total));
}
