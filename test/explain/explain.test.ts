import { explainedFigureSchema } from '../../src/explain/explain.schemas.js';
import { Money } from '../../src/kernel/money.js';
import { liveEventfulBook } from '../history/eventful-book.js';
import { eventsAfter } from '../history/support.js';
import { startApp } from '../support/app.js';
import { soutien } from '../support/command.js';

let app, log;
beforeAll(async () => {
  app = await startApp();
  await liveEventfulBook(app);
  log = await eventsAfter(app, 0);
});
afterAll(() => app.close());

const ask = (path, as) => app.request('GET', `/v1/explanations/${path}`, as);
async function explain(path, as) {
  const { status, body } = await ask(path, as);
  if (status !== 200) throw new Error(`${path}: ${body.detail}`);
  return explainedFigureSchema.parse(body);
}
const steps = ({ workings }) => workings.flatMap((working) => working.steps);
const cited = ({ events }) => events.map(({ type, date }) => `${type.replace('.v1', '')} ${date}`);
const sum = ({ events }) => Money.sum(events.map(({ amount = '0' }) => Money.of(amount))).toString();
const lender = (party) => ({ role: 'lender', party });
const collector = (party) => ({ role: 'collector', party });

describe('each subject', () => {
  test('a subsidy cites its declarations, its rates and the parameter that was changed', async () => {
    const figure = await explain('subsidy?loanId=A-1&firstMonth=2000-08');
    expect(figure).toMatchObject({ amount: '381.12', event: { date: '2000-11-30' } });
    // N = 19 months from November 2000 to June 2002, so D = 2.
    expect(steps(figure)[0]).toBe('T4 = 1.5 + 3.2 + (4.5 − 3.2) × (2 − 1) / (9 − 1) = 4.8625');
    expect(figure.workings[0].article).toBe('2, annex 1');
    expect(figure.workings[0].parameters).toContainEqual(
      expect.objectContaining({ name: 'marginPct', value: '1.5', article: 'annex 1' }),
    );
    expect(cited(figure)).toEqual([
      'loan.registered 1999-05-01',
      'parameters.changed 2000-01-01',
      'loan.declared 2000-06-01',
      'loan.declared 2000-07-01',
      'loan.declared 2000-08-01',
      'rates.observed 2000-07-01',
    ]);
  });

  test.each([
    ['reduction?loanId=A-1&due=2000-09', '300.00', 'reduction = min(600.00 × 50 %, 600.00 − 0.00) = 300.00'],
    ['refusal?loanId=A-2&asOf=1999-12-31', undefined, 'coveredFrom = 1999-05-01 + 6 months = 1999-11-01'],
    ['sizing?generation=1999&date=1999-03-01', '3811.20', '2000: stock 1200; 120 × 31.76 = 3811.20'],
    ['call?callId=1999-endowment-1', '476.40', 'endowment = 3811.20 × 50 % = 1905.60, called in four equal parts'],
    ['call?callId=1999-endowment-1&collectorId=NORD', '285.84', 'share = 476.40 × 3 / 5 = 285.84'],
    ['surcharge?callId=1999-endowment-1&collectorId=SUD', '1.43', 'surcharge = 95.28 × 0.75 % × 2 = 1.43'],
    ['surcharge?callId=1999-endowment-1&collectorId=SUD&asOf=1999-04-30', '0.71', '95.28 × 0.75 % × 1 = 0.71'],
    // Four loans: 48 months × 10 % × 31.76 = 152.45.
    ['minimum?generation=1999&date=2000-06-30', '228.68', 'minimum = 152.45 × 150 % = 228.68'],
    ['income?reference=I-1', '12.00', 'generation 1999: 12.00'],
    // Work resumed on 10 August 2000, which acts on 5 October: that instalment and the next were not to be reduced.
    ['undue?loanId=B-1', '600.00', 'undue = 600.00: the sum'],
  ])('%s', async (path, amount, step) => {
    const figure = await explain(path);
    expect(figure.amount).toBe(amount);
    expect(steps(figure).join('\n')).toContain(step);
    expect(figure.text).toContain(step);
    expect(figure.events).not.toEqual([]);
  });

  test('a refund and an alert rest on the events that add up to the level that they read', async () => {
    const alert = log.find(({ data }) => data.kind === 'minimum_level');
    for (const path of ['refund?generation=1999&date=2000-01-01', `alert?position=${alert.position}`]) {
      const figure = await explain(path);
      expect(sum(figure)).toBe(figure.workings[0].inputs.level);
    }
  });

  test('a surcharge cites its call, and no payment that came after it', async () => {
    const figure = await explain('surcharge?callId=1999-endowment-1&collectorId=SUD');
    expect(cited(figure)).toEqual(['collector.called 1999-03-01', 'collector.surcharged 1999-04-01']);
  });

  test('every cell of the statement is the sum of the events that it lists', async () => {
    for (const { generation, year, ...cells } of await app.report('statement')) {
      for (const [column, amount] of Object.entries(cells)) {
        const figure = await explain(`statement?generation=${generation}&year=${year}&column=${column}`);
        expect([year, column, figure.amount, sum(figure)]).toEqual([year, column, amount, amount]);
      }
    }
  });

  test('every decision can be explained by its position, from earlier events alone', async () => {
    for (const { position, type } of log.filter((event) => !event.type.startsWith('rates.'))) {
      const figure = await explain(`event?position=${position}`);
      expect(figure.events.filter((event) => event.position >= position)).toEqual([]);
      if (/money_received|subsidies_booked/.test(type)) expect(sum(figure)).toBe(figure.amount);
    }
  });
});

test('a corrected subsidy is explained as it stood on either time axis', async () => {
  const path = 'subsidy?loanId=B-1&firstMonth=2000-08';
  const now = await explain(path);
  expect(now.workings[0].inputs).toMatchObject({ Na: 2, R: '600.00' });
  for (const past of ['asOf=2000-12-31', `knownAt=${now.event.position - 1}`]) {
    expect((await explain(`${path}&${past}`)).workings[0].inputs).toMatchObject({ Na: 4, R: '1200.00' });
  }
  expect((await ask(`${path}&asOf=2000-12-30`)).body).toMatchObject({ status: 404, code: 'nothing_to_explain' });
  expect((await explain('refusal?loanId=A-2')).title).toContain('no longer refused');
});

test('supporting events come in pages', async () => {
  const path = 'subsidy?loanId=A-1&firstMonth=2000-08';
  const first = await explain(`${path}&limit=4`);
  const second = await explain(`${path}&limit=4&cursor=${first.nextCursor}`);
  expect([...first.events, ...second.events]).toEqual((await explain(path)).events);
  expect(second.nextCursor).toBeUndefined();
});

test.each([
  ['subsidy?loanId=A-1', 'firstMonth'],
  ['subsidy?loanId=A-1&firstMonth=2000-13', 'firstMonth'],
  ['undue?loanId=B-1&year=2001', 'year'],
  ['statement?generation=1999&year=2000&column=profit', 'column'],
  ['event?position=0', 'position'],
  ['bonus?position=1', undefined],
])('%s is refused', async (path, field) => {
  const { status, body } = await ask(path);
  expect([status, body.field]).toEqual([422, field]);
});

describe('a party', () => {
  test('gets its own, and the same answer for what is another’s as for what is nobody’s', async () => {
    const cases = [
      ['subsidy?firstMonth=2000-08&loanId=ID', lender('BANQUE-A'), 'A-1', 'B-1'],
      ['reduction?due=2000-08&loanId=ID', lender('BANQUE-A'), 'A-1', 'B-1'],
      ['call?callId=1999-endowment-1&collectorId=ID', collector('SUD'), 'SUD', 'NORD'],
      ['refund?generation=1999&date=2000-01-01&collectorId=ID', collector('SUD'), 'SUD', 'NORD'],
      // NORD has taken over EST.
      ['call?callId=1999-endowment-1&collectorId=ID', collector('NORD'), 'EST', 'SUD'],
    ];
    for (const [path, as, own, other] of cases) {
      await explain(path.replace('ID', own), as);
      const [theirs, nobodys] = [await ask(path.replace('ID', other), as), await ask(path.replace('ID', 'Z'), as)];
      expect([theirs.status, theirs.body.detail.replace(other, 'Z')]).toEqual([404, nobodys.body.detail]);
    }
    expect((await ask('sizing?generation=1999&date=1999-03-01', collector('SUD'))).status).toBe(403);
    expect((await ask('call?callId=1999-endowment-1', lender('SUD'))).status).toBe(403);
  });

  test.each([
    [collector('SUD'), /NORD|EST|BANQUE|loan-|costToCome|"level"/],
    // It bought B-1 from BANQUE-B after that loan's subsidy was booked.
    [lender('BANQUE-C'), /BANQUE-[AB]|loan-(A|B-[29])|collector|generation-|subsidy_booked/],
  ])('%j finds nothing of others behind any position', async (as, others) => {
    const answers = [];
    for (const { position } of log) answers.push(await ask(`event?position=${position}`, as));
    const shown = answers.filter(({ status }) => status === 200).map(({ body }) => body);
    expect(shown.filter(({ workings }) => workings.length > 0)).not.toEqual([]);
    expect(shown.filter((body) => others.test(JSON.stringify(body)))).toEqual([]);
  });
});

test('the command prints the text, and names a bad key', async () => {
  const env = { DATABASE_URL: app.databaseUrl };
  const { stdout } = await soutien(['explain', 'surcharge', '1999-endowment-1', 'SUD', '--as-of', '1999-04-30'], {
    env,
  });
  expect(stdout).toBe((await explain('surcharge?callId=1999-endowment-1&collectorId=SUD&asOf=1999-04-30')).text);
  expect(await soutien(['explain', 'subsidy', 'A-1', 'August'], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('first_month must be a month'),
  });
});
