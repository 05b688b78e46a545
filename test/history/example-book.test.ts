import { exportToFile } from '../../src/audit/archive/export-log.js';
import { Database } from '../../src/database/database.js';
import { range } from '../../src/kernel/collections.js';
import { addDays } from '../../src/kernel/dates.js';
import { Dice } from '../../src/kernel/dice.js';
import { edit, readEvents, rechain, scratch, writeEvents } from '../audit/support.js';
import { startApp } from '../support/app.js';
import { examplePath, expectExampleReports, expectedReport, fundReports, importFiles } from '../support/book.js';
import { soutien } from '../support/command.js';
import { describeWithShared } from '../support/shared.js';
import { closeUntil, eventsAfter, expectVerified, headOf } from './support.js';

const LAST_DAY = '2024-12-31';

describeWithShared('the example book', () => {
  const path = scratch();
  const apps = [];
  let whole;
  async function open() {
    apps.push(await startApp());
    return apps.at(-1);
  }

  beforeAll(async () => {
    whole = await open();
    await importFiles(whole, examplePath());
    await closeUntil(whole, LAST_DAY);
    await exportToFile(whole.get(Database), path('book.jsonl'));
  });
  afterAll(() => Promise.all(apps.map((app) => app.close())));

  test('as of any day, reads as a run that was stopped on that day', async () => {
    const stopped = await open();
    await importFiles(stopped, examplePath());
    const dice = new Dice(3);
    const edges = ['1999-03-09', '1999-03-10', '2000-02-29', '2004-12-31', '2005-01-01', '2006-01-01', LAST_DAY];
    for (const day of [...edges, ...range(8).map(() => addDays('1999-01-01', dice.between(0, 9000)))].sort()) {
      await closeUntil(stopped, day);
      expect([day, await fundReports(whole, { asOf: day })]).toEqual([day, await fundReports(stopped)]);
    }
    await expectVerified(stopped);
  });

  test('fails verification at a false subsidy, though the whole chain was rebuilt around it', async () => {
    // The forger keeps the generation's total in step, and drops the seals that would give the change away.
    let events = readEvents(path('book.jsonl'));
    const subsidy = events.find(({ type }) => type === 'loan.subsidy_booked.v1');
    const total = events.find(({ type }) => type === 'generation.subsidies_booked.v1');
    const more = (amount) => `1${amount}`;
    const { amount, period } = subsidy.data;
    events = edit(events, subsidy.position, {
      data: { ...subsidy.data, amount: more(amount), period: { ...period, subsidy: more(amount) } },
    });
    events = edit(events, total.position, { data: { ...total.data, amount: more(total.data.amount) } });
    events = rechain(events.filter(({ stream }) => !stream.startsWith('seal-')));
    const { position } = events.find(({ type }) => type === subsidy.type);

    const { status, stdout, stderr } = await soutien(['verify', writeEvents(path('forged.jsonl'), events)]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/chain +passed/);
    expect(stderr).toContain(`position ${position}, stream ${subsidy.stream}, type loan.subsidy_booked.v1`);
    expect(stderr).toContain(`amount is recorded as "${more(amount)}", but the rules give "${amount}"`);
  });

  test('once restored, gives the expected reports and takes more events', async () => {
    const copy = await open();
    const restore = await soutien(['restore', path('book.jsonl')], { env: { DATABASE_URL: copy.databaseUrl } });
    expect(restore.status).toBe(0);
    await expectExampleReports(copy);
    const head = await headOf(copy);
    await copy.record('payments', { reference: 'Reçu', collectorId: 'CIL-IDF', date: '2025-01-02', amount: '1.00' });
    await closeUntil(copy, '2025-01-02');
    expect(await eventsAfter(copy, head, 'collector.cash_booked')).toMatchObject([{ data: { reference: 'Reçu' } }]);
    await expectVerified(copy);
  });

  test('explains rows of its reports by the keys that they show', async () => {
    const paths = {
      subsidies: (row) => [`subsidy?loanId=${row.loan_id}&firstMonth=${row.first_month}`, row.subsidy],
      sizings: (row) => [`sizing?generation=${row.generation}&date=${row.date}`, row.cost_to_come],
      refunds: (row) => [
        `refund?generation=${row.generation}&date=${row.date}&collectorId=${row.collector_id}`,
        row.amount,
      ],
    };
    for (const [name, pathOf] of Object.entries(paths)) {
      for (const [subject, amount] of expectedReport(name).slice(0, 15).map(pathOf)) {
        const { body } = await whole.request('GET', `/v1/explanations/${subject}`);
        expect([subject, body.amount]).toEqual([subject, amount]);
      }
    }
  });
});
