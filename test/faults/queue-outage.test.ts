import pg from 'pg';
import { Queues } from '../../src/platform/queues.js';
import { waitFor } from '../history/support.js';
import { startApp } from '../support/app.js';
import { query } from '../support/database.js';

test('a queue and a worker that first connect during an outage work once it is over', async () => {
  const app = await startApp();
  const database = new URL(app.databaseUrl).pathname.slice(1);
  const admit = (yes) => query(process.env.SOUTIEN_TEST_SERVER, `ALTER DATABASE ${database} ALLOW_CONNECTIONS ${yes}`);
  try {
    const taken = [];
    await admit(false);
    app.get(Queues).work({ queue: 'latecomer', concurrency: 1, process: async ({ name }) => taken.push(name) });
    const queue = app.get(Queues).get('latecomer');
    await expect(queue.add('during', {})).rejects.toThrow('not currently accepting connections');
    await admit(true);
    await queue.add('after', {});
    await waitFor(() => taken.length > 0);
    expect(taken).toEqual(['after']);
  } finally {
    await app.close();
  }
});

test('a request whose connection is lost gets a 503', async () => {
  const app = await startApp();
  const blocker = new pg.Client(app.databaseUrl);
  try {
    await blocker.connect();
    await app.tokenFor('admin');
    await blocker.query('BEGIN; LOCK TABLE movements');
    const answer = app.request('GET', '/v1/generations');
    const endWaiting = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
                        WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    await waitFor(async () => (await query(app.databaseUrl, endWaiting)).length > 0);
    expect(await answer).toMatchObject({ status: 503, body: { code: 'database_unavailable' } });
  } finally {
    await blocker.end();
    await app.close();
  }
});
