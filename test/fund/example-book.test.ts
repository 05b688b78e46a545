import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { readHead } from '../../src/event-log/event-table.js';
import { Dice } from '../../src/kernel/dice.js';
import { startApp } from '../support/app.js';
import {
  EXAMPLE_REPORTS,
  examplePath,
  expectedReport,
  expectExampleReports,
  importFiles,
  runUntil,
} from '../support/book.js';
import { soutien } from '../support/command.js';
import { describeWithShared } from '../support/shared.js';

describeWithShared('the example book', () => {
  const scratch = mkdtempSync(join(tmpdir(), 'soutien-example-'));
  afterAll(() => rmSync(scratch, { recursive: true, force: true }));

  test('gives the five expected reports from the command line, far from UTC', async () => {
    const env = { SOUTIEN_DATA: join(scratch, 'data'), TZ: 'Pacific/Kiritimati' };
    expect(await soutien(['import', examplePath()], { env })).toMatchObject({ status: 0 });
    expect(await soutien(['run', '--until', '2024-12-31'], { env })).toMatchObject({ status: 0 });
    const reports = EXAMPLE_REPORTS.map(async (name) => {
      const { stdout } = await soutien(['report', name, '--format', 'csv'], { env: { ...env, TZ: 'America/Adak' } });
      expect(parse(stdout, { columns: true })).toMatchObject(expectedReport(name));
    });
    await Promise.all(reports);
  });

  test('gives them too when shuffled, run in steps and short of a rate; importing and running again adds nothing', async () => {
    const folder = mkdtempSync(join(scratch, 'shuffled-'));
    const dice = new Dice(7);
    for (const file of readdirSync(examplePath()).filter((name) => name.endsWith('.csv'))) {
      const [header, ...rows] = readFileSync(examplePath(file), 'utf8').trim().split('\n');
      const shuffled = rows.map((row) => [dice.between(0, 1e9), row]).sort(([a], [b]) => a - b);
      const kept = shuffled.map(([, row]) => row).filter((row) => !row.startsWith('2003-12,'));
      writeFileSync(join(folder, file), [header, ...kept].join('\n'));
    }
    const app = await startApp();
    try {
      await importFiles(app, folder);
      for (const until of ['1999-03-10', '1999-12-31', '2000-01-01', '2001-06-15']) await runUntil(app, until);
      expect(await runUntil(app, '2024-12-31')).toMatchObject({
        closedUntil: '2003-12-31',
        stop: { day: '2004-01-01', message: expect.stringContaining('TME for 2003-12') },
      });
      const stops = async () => (await app.request('GET', '/v1/alerts?kind=run_stopped')).body.items;
      expect(await stops()).toMatchObject([{ openedOn: '2004-01-01' }]);

      await importFiles(app, examplePath());
      await runUntil(app, '2024-12-31');
      await expectExampleReports(app);
      expect(await stops()).toEqual([]);

      const head = await readHead(app);
      await importFiles(app, examplePath());
      for (const until of ['2024-12-31', '2010-01-01']) await runUntil(app, until);
      expect(await readHead(app)).toEqual(head);
    } finally {
      await app.close();
    }
  });
});
