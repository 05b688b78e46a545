import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readExport } from '../../src/audit/archive/export-format.js';
import { exportToFile } from '../../src/audit/archive/export-log.js';
import { Recovery } from '../../src/audit/archive/recovery.js';
import { Database } from '../../src/database/database.js';
import { scratch } from '../audit/support.js';
import { closeUntil, eventsAfter, expectVerified } from '../history/support.js';
import { SetClock, startApp } from '../support/app.js';
import { soutien } from '../support/command.js';

// An invented book as version 0.1.0 wrote and reported it. These files are never regenerated: if this test fails,
// books in use would fail too. Add an upcaster, or a dated parameter, instead.
const fixture = (name) => readFileSync(join(__dirname, 'fixtures', name));
const HEAD = { position: 338, hash: 'e8c20b747d2c9590feda9a05a1b0eab7183b0633492d72c25b233097e2482815' };
const exported = gunzipSync(fixture('0.1.0.jsonl.gz'));
const reports = JSON.parse(fixture('0.1.0.reports.json'));

const path = scratch();
let app;

beforeAll(async () => {
  writeFileSync(path('frozen.jsonl'), exported);
  app = await startApp({ clock: new SetClock('2025-01-02T10:00:00Z') });
  const { status, stderr } = await soutien(['restore', path('frozen.jsonl')], {
    env: { DATABASE_URL: app.databaseUrl },
  });
  if (status !== 0) throw new Error(stderr);
});
afterAll(() => app.close());

test('verifies with no database, decisions included', async () => {
  const { stdout } = await soutien(['verify', path('frozen.jsonl'), '--format', 'json']);
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, ...HEAD });
  expect(JSON.parse(stdout).checks).toContainEqual(expect.objectContaining({ check: 'decisions', status: 'passed' }));
});

test.each(reports)('once restored, gives the same $name report at $view', async ({ name, view, rows }) => {
  // A later version may add columns, and reword those of the product's own prose, which were not frozen.
  const columns = Object.keys(rows[0]);
  const now = await app.report(name, view);
  expect(now.map((row) => Object.fromEntries(columns.map((key) => [key, row[key] ?? null])))).toEqual(rows);
});

test('exports to the same bytes', async () => {
  await exportToFile(app.get(Database), path('again.jsonl'));
  expect(readFileSync(path('again.jsonl')).equals(exported)).toBe(true);
});

test('takes new facts and closes new days', async () => {
  await app.record('payments', { reference: 'Après', collectorId: 'SUD', date: '2024-02-29', amount: '1.00' });
  await closeUntil(app, '2024-12-31');
  expect(await eventsAfter(app, HEAD.position, 'collector.')).toMatchObject([
    { position: HEAD.position + 1, type: 'collector.paid.v1' },
    { type: 'collector.cash_booked.v1', date: '2024-02-29' },
  ]);
  await expectVerified(app);
});

test('a demo book, with its treasury, guarantees and capital, restores, verifies and exports to the same bytes', async () => {
  const demo = gunzipSync(fixture('0.1.0-demo.jsonl.gz'));
  writeFileSync(path('demo.jsonl'), demo);
  const other = await startApp();
  try {
    await other.get(Recovery).restore(readExport(path('demo.jsonl')));
    await expectVerified(other);
    await exportToFile(other.get(Database), path('demo-again.jsonl'));
    expect(readFileSync(path('demo-again.jsonl')).equals(demo)).toBe(true);
  } finally {
    await other.close();
  }
});
