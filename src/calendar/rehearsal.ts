import type { PlainDate } from '../kernel/dates.js';
import type { Rehearsal, Run } from './calendar.schemas.js';
import type { DailyClose } from './daily-close.js';

const SHOWN_DECISIONS = 500;
const SHOWN_TYPES = '^(alert\\.opened|generation\\.(sized|called|minimum_set|refunded|closed|year_funded))\\.';

/** What closing the days would book. It is the real close, rolled back. */
export function rehearse(close: DailyClose, until: PlainDate, actor: string): Promise<Run> {
  return close.rehearse({ until, actor }, async (stretch, tx, start): Promise<Run> => {
    const counts = await tx.query<{ type: string; events: number; amount: string | null }>(
      `SELECT type, count(*) AS events, sum((data ->> 'amount')::numeric) AS amount
       FROM events WHERE position > $1 GROUP BY type ORDER BY type COLLATE "C"`,
      [start],
    );
    const decisions = await tx.query<Rehearsal['decisions'][number]>(
      `SELECT business_date AS date, stream, type, data FROM events
       WHERE position > $1 AND stream NOT LIKE 'loan-%' AND type ~ $2 ORDER BY position LIMIT $3`,
      [start, SHOWN_TYPES, SHOWN_DECISIONS],
    );
    const rehearsal = { counts: counts.map((count) => ({ ...count, amount: count.amount ?? undefined })), decisions };
    return { ...stretch, until, status: stretch.stop ? 'stopped' : 'done', rehearsal };
  });
}
