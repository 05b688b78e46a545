import { readFacts } from '../../src/forecast/read-facts.js';
import { Money } from '../../src/kernel/money.js';
import { startApp } from '../support/app.js';
import { asExpected, examplePath, expectedReport, importFiles, runUntil } from '../support/book.js';
import { describeWithShared } from '../support/shared.js';
import { forecast } from './support.js';

const FROM = '2005-12-31';
const total = (rows, column = 'amount') => Money.sum(rows.map((row) => Money.of(row[column]))).toString();

describeWithShared('the example book, forecast from the end of 2005', () => {
  let app, laterFacts, replay;
  beforeAll(async () => {
    app = await startApp({ workers: true });
    await importFiles(app, examplePath());
    await runUntil(app, '2007-06-30');
    const { facts } = await readFacts([examplePath()]);
    const isLater = (row) => (row.date ?? row.month ?? row.from ?? row.contractDate) > FROM;
    laterFacts = Object.fromEntries(Object.entries(facts).map(([kind, rows]) => [kind, rows.filter(isLater)]));
    [replay] = (await forecast(app, { from: FROM, scenarios: [{ drawing: false, facts: laterFacts }] })).scenarios;
  });
  afterAll(() => app.close());

  it('reproduces the statement from what then really happened', () => {
    expect(asExpected('statement', replay.statement)).toEqual(expectedReport('statement'));
  });

  it('gives what each collector was then called for and refunded, by year and in all', () => {
    const calls = expectedReport('calls').filter(({ issued }) => issued > FROM);
    const refunds = expectedReport('refunds').filter(({ date }) => date > FROM);
    expect(replay.collectors.map(({ collectorId }) => collectorId)).toEqual(['CIL-EST', 'CIL-IDF', 'CIL-SUD']);
    for (const { collectorId, called, refunded, years } of replay.collectors) {
      const own = (rows) => rows.filter((row) => row.collector_id === collectorId);
      expect([called.mean, refunded.mean]).toEqual([total(own(calls)), total(own(refunds))]);
      for (const { year, ...flows } of years) {
        expect(flows.called.p50).toBe(total(own(calls).filter(({ issued }) => issued.startsWith(year))));
        expect(flows.refunded.p50).toBe(total(own(refunds).filter(({ date }) => date.startsWith(year))));
      }
    }
  });

  it('gives the days of the first exceptional call and of closure', () => {
    expect(replay.generations.map(({ generation }) => generation)).toEqual([1999, 2000, 2001]);
    for (const { generation, exceptionalCall, closure } of replay.generations) {
      const own = (report, kind) =>
        expectedReport(report).filter((row) => +row.generation === generation && row.kind === kind);
      const issued = own('calls', 'exceptional').map((call) => call.issued);
      expect(exceptionalCall.median).toBe(issued.filter((day) => day > FROM).sort()[0]);
      expect(closure.median).toBe(`${own('statement').at(-1).year}-01-01`);
    }
  });

  it('leaves out the later facts that the book holds', async () => {
    const [{ statement }] = (await forecast(app, { from: FROM, scenarios: [{ drawing: false }] })).scenarios;
    const later = statement.filter(({ year }) => year > 2006);
    expect([total(later, 'subsidies'), total(later, 'income')]).toEqual(['0.00', '0.00']);
  });

  it('keeps them when it starts from the last closed day, in the middle of a year', async () => {
    const { from, scenarios } = await forecast(app, { scenarios: [{ drawing: false }] });
    expect(from).toBe('2007-06-30');
    expect(asExpected('statement', scenarios[0].statement)).toEqual(expectedReport('statement'));
  });
});
