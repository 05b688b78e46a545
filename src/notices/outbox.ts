import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import type { Sql } from '../database/sql.js';
import { readHead } from '../event-log/event-table.js';
import { readWhere } from '../event-log/reading.js';
import { resolveViewpoint } from '../event-log/viewpoint.js';
import { Clock } from '../kernel/clock.js';
import type { PlainDate } from '../kernel/dates.js';
import { Extensions } from '../platform/extensions.js';
import { Channel } from './channels/channel.js';
import { isWorthSending, NOTICE_TYPES, type News } from './rules/news.js';

/** How many positions one transaction reads. */
const STRIDE = 50_000;

/** A new outbox, as after a restore, cannot know what was sent: it goes back this far and no further. */
const LOOK_BACK_MS = 3 * 86_400_000;

interface WentLive {
  readonly position: number;
  readonly date: PlainDate;
}

/** Turns the log into deliveries. Its place and the deliveries commit together, so each event is taken exactly once. */
@Injectable()
export class Outbox {
  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
    private readonly clock: Clock,
  ) {}

  /** Those that this process can send on. */
  get channels(): Channel[] {
    return this.extensions.all(Channel).filter(({ isConfigured }) => isConfigured);
  }

  async catchUp(): Promise<void> {
    const [wentLive] = await this.database.query<WentLive>(
      "SELECT position, business_date AS date FROM events WHERE type = 'calendar.went_live.v1'",
    );
    if (!wentLive) return;
    await this.open(wentLive);
    for (let isBehind = true; isBehind;) {
      isBehind = await this.database.withConnection(async (sql) => {
        await sql.query('BEGIN');
        const hasMore = await this.advance(sql, wentLive.date);
        await sql.query('COMMIT');
        return hasMore;
      });
    }
  }

  private async open(wentLive: WentLive): Promise<void> {
    if ((await this.database.query('SELECT 1 FROM outbox')).length > 0) return;
    const since = new Date(this.clock.now().getTime() - LOOK_BACK_MS).toISOString();
    const { knownAt } = await resolveViewpoint(this.database, { knownAt: since });
    const start = Math.max(wentLive.position, knownAt);
    await this.database.query('INSERT INTO outbox (position) VALUES ($1) ON CONFLICT DO NOTHING', [start]);
  }

  private async advance(sql: Sql, wentLiveOn: PlainDate): Promise<boolean> {
    const [place] = await sql.query<{ position: number }>('SELECT position FROM outbox FOR UPDATE');
    const { position: head } = await readHead(sql);
    if (!place || place.position >= head) return false;
    const until = Math.min(head, place.position + STRIDE);
    const events = await readWhere<News>(sql, { knownAt: until }, 'position > $3 AND type = ANY($4)', [
      place.position,
      Object.keys(NOTICE_TYPES),
    ]);
    const news = events.filter((event) => isWorthSending(event, wentLiveOn));
    for (const channel of this.channels) await enqueue(sql, channel.name, channel.bundle(news));
    await sql.query('UPDATE outbox SET position = $1', [until]);
    return until < head;
  }
}

/** The id comes from the event's hash: a restored book gives the same one, and no other book does. */
async function enqueue(sql: Sql, channel: string, bundles: readonly (readonly News[])[]): Promise<void> {
  if (bundles.length === 0) return;
  const rows = bundles.map((bundle) => ({
    type: bundle[0] && NOTICE_TYPES[bundle[0].type],
    positions: bundle.map(({ position }) => position),
  }));
  await sql.query(
    `INSERT INTO deliveries (id, channel, type, positions, stream, business_date)
     SELECT 'msg_' || left(encode(sha256(hash || convert_to($1, 'UTF8')), 'hex'), 32), $1, bundle.type, positions,
       stream, business_date
     FROM json_to_recordset($2) AS bundle (type text, positions bigint[]) JOIN events ON position = positions[1]
     ORDER BY position
     ON CONFLICT (id) DO NOTHING`,
    [channel, JSON.stringify(rows)],
  );
}
