import { Recovery } from '../../src/audit/archive/recovery.js';
import { readExport } from '../../src/audit/archive/export-format.js';
import { exportToFile } from '../../src/audit/archive/export-log.js';
import { Seals } from '../../src/audit/seals/seals.js';
import { Verifier } from '../../src/audit/verification/verifier.js';
import { Database } from '../../src/database/database.js';
import { range } from '../../src/kernel/collections.js';
import { startApp } from '../support/app.js';
import { soutien } from '../support/command.js';
import { describeWithShared, sharedPath } from '../support/shared.js';
import { readEvents, scratch } from './support.js';

const REPORTS = ['statement', 'sizings', 'calls', 'subsidies', 'refunds'];

describeWithShared('the example book', () => {
  const path = scratch();
  let original, restored;

  async function run(app, ...args) {
    const { status, stderr } = await soutien(args, { env: { DATABASE_URL: app.databaseUrl } });
    if (status !== 0) throw new Error(stderr);
  }
  const reportsOf = (app) => Promise.all(REPORTS.map((name) => app.report(name)));

  beforeAll(async () => {
    [original, restored] = [await startApp(), await startApp()];
    await run(original, 'import', sharedPath('examples/book'));
    await run(original, 'run', '--until', '2008-06-15');
    await exportToFile(original.get(Database), path('book.jsonl'));
    await restored.get(Recovery).restore(readExport(path('book.jsonl')));
  });
  afterAll(() => Promise.all([original.close(), restored.close()]));

  it('has a seal for each closed year, after every decision of that year', async () => {
    const seals = await original.get(Seals).list();
    expect(seals.map(({ year }) => year).slice(-9)).toEqual(range(9).map((n) => 1999 + n));
    const events = readEvents(path('book.jsonl'));
    for (const { year, position } of seals) {
      const late = events.slice(position + 1).filter(({ date }) => date <= `${year}-12-31`);
      expect(late.filter(({ stream }) => !stream.startsWith('calendar-'))).toEqual([]);
    }
  });

  it('gives identical reports once restored', async () => {
    const reports = await reportsOf(original);
    expect(reports[0].length).toBeGreaterThan(0);
    expect(await reportsOf(restored)).toEqual(reports);
  });

  it('goes on to the same end after a restore and a rebuild, and verifies against the seals kept before', async () => {
    const seals = await original.get(Seals).list();
    await restored.get(Recovery).rebuild();
    await Promise.all([original, restored].map((app) => run(app, 'run', '--until', '2011-01-31')));
    expect(await reportsOf(restored)).toEqual(await reportsOf(original));
    for (const app of [original, restored]) expect((await app.get(Verifier).verify({ seals })).finding).toBeUndefined();
  });
});
