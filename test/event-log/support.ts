import { Injectable } from '@nestjs/common';
import { EventLog } from '../../src/event-log/event-log.js';
import { Projection } from '../../src/event-log/projection.js';
import { readStored } from '../../src/event-log/reading.js';
import { Database } from '../../src/database/database.js';
import { startApp } from '../support/app.js';

export const origin = { actor: 'tester', cause: 'test' };

/** An event of an invented scheme of tills, so that the log is tested apart from any rule. */
export const deposit = (till, version, amount = '1.00', date = '2001-06-30') => ({
  stream: `till-${till}`,
  version,
  type: 'till.deposited.v1',
  date,
  data: { amount },
});

/** `trail` shows an event that is projected twice, never or out of order. */
@Injectable()
export class TillProjection extends Projection {
  tables = ['tills'];
  agendas = ['till_agenda'];

  follows(event) {
    return event.type === 'till.deposited.v1';
  }

  async project(events, sql) {
    await sql.query(
      `INSERT INTO tills SELECT stream, sum(amount), string_agg(position::text, ' ' ORDER BY position)
       FROM json_to_recordset($1) AS event (stream text, amount numeric, position bigint) GROUP BY stream
       ON CONFLICT (stream) DO UPDATE
       SET total = tills.total + excluded.total, trail = tills.trail || ' ' || excluded.trail`,
      [JSON.stringify(events.map(({ stream, position, data }) => ({ stream, position, amount: data.amount })))],
    );
    await sql.query('INSERT INTO till_agenda SELECT unnest($1::text[]) ON CONFLICT DO NOTHING', [
      events.map(({ stream }) => stream),
    ]);
  }
}

export async function startTills({ providers = [], ...options } = {}) {
  const app = await startApp({ ...options, providers: [TillProjection, ...providers] });
  await app.query(`
    CREATE TABLE IF NOT EXISTS tills (stream text PRIMARY KEY, total numeric NOT NULL, trail text NOT NULL);
    CREATE TABLE IF NOT EXISTS till_agenda (stream text PRIMARY KEY)`);
  const write = (work, options) => app.get(EventLog).write({ ...origin, ...options }, work);
  return {
    ...app,
    write,
    append: (events, options) => write((tx) => tx.append(events), options),
    stored: () => readStored(app.get(Database), 0, 100_000),
    tills: () => app.query('SELECT * FROM tills ORDER BY stream'),

    /** What the owner of this test's database can do to its log. */
    rewrite: (statements) =>
      app.query(`ALTER TABLE events DISABLE TRIGGER events_are_append_only; ${statements};
        ALTER TABLE events ENABLE ALWAYS TRIGGER events_are_append_only`),
  };
}

export async function until(condition) {
  for (let attempt = 0; attempt < 1500; attempt++) {
    const value = await condition();
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 40));
  }
  throw new Error(`Never came true: ${condition}`);
}

export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}
