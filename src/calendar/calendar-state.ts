import type { Sql } from '../database/sql.js';
import { bounds, type Viewpoint } from '../event-log/reading.js';
import type { PlainDate } from '../kernel/dates.js';
import { CALENDAR_STREAM } from './calendar.events.js';

/** Whether `go-live` has been given. */
export async function isLive(sql: Sql): Promise<boolean> {
  return (await sql.query("SELECT 1 FROM events WHERE type = 'calendar.went_live.v1' LIMIT 1")).length > 0;
}

/** The last closed day as it was known at the viewpoint, or its `asOf` if that is earlier. None before the first run. */
export async function closedUntil(sql: Sql, viewpoint: Viewpoint = {}): Promise<PlainDate | undefined> {
  const [last] = await sql.query<{ day: PlainDate }>(
    `SELECT least(business_date, $1) AS day FROM events
     WHERE stream = $3 AND type = 'calendar.days_closed.v1' AND position <= $2 ORDER BY version DESC LIMIT 1`,
    [...bounds(viewpoint), CALENDAR_STREAM],
  );
  return last?.day;
}
