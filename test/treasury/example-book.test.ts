import { DailyClose } from '../../src/calendar/daily-close.js';
import { readFund } from '../../src/fund/fund.js';
import { Database } from '../../src/database/database.js';
import { Money } from '../../src/kernel/money.js';
import { loanOf } from '../../src/loans/loan-store.js';
import { exposureOf } from '../../src/treasury/rules/open-period.js';
import { startApp } from '../support/app.js';
import { examplePath, expectedReport, expectExampleReports, importFiles, runUntil } from '../support/book.js';
import { describeWithShared } from '../support/shared.js';

const total = (rows, column) => Money.sum(rows.map((row) => Money.of(row[column])));

describeWithShared('the treasury of the example book', () => {
  let app;
  beforeAll(async () => {
    app = await startApp();
    await importFiles(app, examplePath());
    await runUntil(app, '2003-06-30');
    // Days that are closed and rolled back must leave nothing behind.
    await app.get(DailyClose).rehearse({ until: '2005-06-30', actor: 'test' }, async () => undefined);
    await runUntil(app, '2024-12-31');
  }, 120_000);
  afterAll(() => app.close());

  it('leaves the five reports as they are', () => expectExampleReports(app));

  it("tests liquidity on the statement's levels and MaxSub", async () => {
    const tests = await app.report('liquidity');
    for (const year of ['2001', '2004', '2012']) {
      const rows = expectedReport('statement').filter((row) => row.year === year);
      const test = tests.find(({ date }) => date === `${year}-12-31`);
      expect(test.levels).toBe(String(total(rows, 'closing')));
      expect(Number(test.maxSub) * 1.5).toBeCloseTo(Number(total(rows, 'minimum')), 1);
    }
  });

  it('finds by its agenda the open periods that reading every loan finds', async () => {
    const { rates, parameters } = await readFund(app.get(Database));
    const loans = (await app.query('SELECT loan_id AS id, state FROM loans')).map(loanOf);
    const tests = (await app.report('liquidity')).filter((_, index) => index % 5 === 0);
    const everyLoan = (date) =>
      Money.sum(loans.map(({ facts }) => exposureOf(facts, date, rates, parameters.on).amount));
    expect(tests.map((it) => [it.date, it.openSubsidies])).toEqual(
      tests.map(({ date }) => [date, String(everyLoan(date))]),
    );
    expect(tests.filter(({ openSubsidies }) => openSubsidies !== '0.00').length).toBeGreaterThan(15);
  });

  it('opens one pledge alert for each collector, and closes it when nothing is left to pay', async () => {
    const alerts = await app.query("SELECT stream, closed_on FROM alerts WHERE kind = 'pledge_shortfall'");
    const collectors = new Set(expectedReport('calls').map((row) => `pledge-${row.collector_id}`));
    expect(alerts.map(({ stream }) => stream).sort()).toEqual([...collectors].sort());
    expect(alerts.filter((alert) => !alert.closed_on)).toEqual([]);
  });
});
