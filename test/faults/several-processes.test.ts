import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { closedUntil } from '../../src/calendar/calendar-state.js';
import { Database } from '../../src/database/database.js';
import { writeInventedBook } from '../../src/demo/book-files.js';
import { scratch } from '../audit/support.js';
import { expectVerified, waitFor } from '../history/support.js';
import { startApp } from '../support/app.js';
import { fundReports, importFiles, runUntil } from '../support/book.js';
import { startCommand } from '../support/command.js';

const [MIDWAY, UNTIL] = ['2001-06-30', '2004-01-31'];
const hasRedis = spawnSync('redis-server', ['--version']).status === 0;
const path = scratch();
const children = [];
let expected;

beforeAll(async () => {
  await writeInventedBook(path('book'), 50, 1);
  const alone = await startApp();
  await importFiles(alone, path('book'));
  await runUntil(alone, UNTIL);
  expected = await fundReports(alone);
  await alone.close();
});

afterEach(async () => {
  const running = children.splice(0).filter((child) => child.kill('SIGKILL'));
  await Promise.all(running.map((child) => once(child, 'exit')));
});

async function startRedis() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', ''], { cwd: path() });
  children.push(child);
  let log = '';
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => (log += text).includes('Ready to accept') && resolve());
    child.on('exit', () => reject(new Error(`Redis did not start:\n${log}`)));
  });
  return `redis://127.0.0.1:${port}`;
}

async function killOneWorkerMidClose(env) {
  // This process only watches, and takes no job.
  const app = await startApp();
  const start = async (name, args, ready) => {
    const url = new URL(app.databaseUrl);
    url.searchParams.set('application_name', name);
    const { child, printed } = startCommand(args, { env: { ...env, DATABASE_URL: url.href } });
    children.push(child);
    return { name, child, origin: (await printed(ready))[1] };
  };
  try {
    const [first, second, ...workers] = await Promise.all([
      ...['api1', 'api2'].map((name) => start(name, ['serve', '--no-worker', '--port', '0'], /serving (\S+) /)),
      ...['worker1', 'worker2'].map((name) => start(name, ['worker'], /taking scheduled work/)),
    ]);
    await importFiles(app, path('book'));
    const headers = { authorization: `Bearer ${await app.tokenFor('admin')}`, 'content-type': 'application/json' };
    const call = async ({ origin }, route, body) =>
      (await fetch(origin + route, { method: body ? 'POST' : 'GET', headers, body: JSON.stringify(body) })).json();
    const isClosed = async (day) => (await closedUntil(app.get(Database))) === day;
    await call(first, '/v1/runs', { until: MIDWAY });
    await waitFor(() => isClosed(MIDWAY));

    // The close inserts its events, then waits here for a read model: its transaction is half done.
    await app.get(Database).snapshot(async (session) => {
      await session.query('LOCK TABLE movements IN EXCLUSIVE MODE');
      await call(first, '/v1/runs', { until: UNTIL });
      const waiting = `SELECT application_name AS name FROM pg_stat_activity
        WHERE datname = current_database() AND wait_event = 'relation'`;
      const { name } = await waitFor(async () => (await app.query(waiting))[0]);
      const { child } = workers.find((worker) => worker.name === name);
      child.kill('SIGKILL');
      await once(child, 'exit');
    });
    // Asking again spares the minute that the queue takes to find a dead worker's job.
    await call(second, '/v1/runs', { until: UNTIL });
    await waitFor(() => isClosed(UNTIL));

    expect(expected.subsidies).not.toEqual([]);
    for (const [name, rows] of Object.entries(expected)) {
      for (const api of [first, second]) expect((await call(api, `/v1/reports/${name}`)).rows).toEqual(rows);
    }
    await expectVerified(app);
  } finally {
    await app.close();
  }
}

describe('two APIs and two workers, one killed in the middle of a close, give the reports of one process', () => {
  test('with the queue on PostgreSQL', () => killOneWorkerMidClose({}), 240_000);

  (hasRedis ? test : test.skip)(
    `with the queue on Redis${hasRedis ? '' : ' (skipped: redis-server is absent)'}`,
    async () => killOneWorkerMidClose({ REDIS_URL: await startRedis() }),
    240_000,
  );
});
