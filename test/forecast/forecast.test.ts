import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { forecastJobSchema } from '../../src/forecast/forecast.schemas.js';
import { Money } from '../../src/kernel/money.js';
import { startApp } from '../support/app.js';
import { runUntil } from '../support/book.js';
import { soutien } from '../support/command.js';
import { forecast, forecastJob, importFacts, inventedBook, loanId, writeFacts } from './support.js';

const FROM = '2002-12-31';
const LOANS = 60;
const QUIET = { unemploymentPct: '0' };

/** L0000 is out of work at the start, and has had relief since November. */
const OPEN_EPISODE = ['claim', 'certificate', 'certificate', 'certificate'].map((type, rank) => ({
  loanId: loanId(0),
  type,
  date: `2002-${String(9 + rank).padStart(2, '0')}-10`,
}));

let app;
beforeAll(async () => {
  app = await startApp({ workers: true });
  expect(await refusalOf({})).toMatchObject({ status: 409, code: 'nothing_closed' });
  await importFacts(app, { ...inventedBook(LOANS), declarations: OPEN_EPISODE });
  await runUntil(app, FROM);
});
afterAll(() => app.close());

const refusalOf = async (body, who) => (await app.request('POST', '/v1/forecasts', { body, ...who })).body;
const scenariosOf = async (scenarios, settings) =>
  (await forecast(app, { draws: 1, ...settings, scenarios })).scenarios;
const rowOf = ({ statement }, year) => statement.find((row) => row.year === year);
const collectorOf = ({ collectors }, id) => collectors.find(({ collectorId }) => collectorId === id);

describe('a forecast', () => {
  it('runs to closure with no scenario at all, for an auditor, and writes nothing', async () => {
    const before = await app.query('SELECT max(position) AS head FROM events');
    const job = forecastJobSchema.parse(await forecastJob(app, { draws: 3 }, { role: 'auditor' }));
    expect(job.result).toMatchObject({ from: FROM, position: before[0].head, loans: { inBook: 60, played: 60 } });
    const [{ generations, statement }] = job.result.scenarios;
    expect(generations[0].closure.chancePct).toBe('100.0');
    expect(statement.at(-1).closing).toBe('0.00');
    expect(statement.slice(0, 3)).toMatchObject(await app.report('statement'));
    expect(await app.query('SELECT max(position) AS head FROM events')).toEqual(before);
  });

  it('gives the same answer for the same seed, alone or beside another scenario', async () => {
    const settings = { draws: 4, seed: 7, until: '2005-12-31' };
    const [alone] = await scenariosOf([{ name: 'base' }], settings);
    const [, beside] = await scenariosOf([{ name: 'other', ...QUIET }, { name: 'base' }], settings);
    const [reseeded] = await scenariosOf([{ name: 'base' }], { ...settings, seed: 8 });
    expect(beside).toEqual(alone);
    expect(reseeded.subsidies).not.toEqual(alone.subsidies);
  });

  it('breaches and calls only once a crisis has begun', async () => {
    const crisis = { ...QUIET, shockPct: '0', years: [{ from: 2004, unemploymentPct: '90' }] };
    const [calm, hard] = await scenariosOf([QUIET, crisis], { draws: 3, until: '2005-12-30' });
    expect([calm.exceptionalCallPct, hard.exceptionalCallPct]).toEqual(['0.0', '100.0']);
    expect(calm.generations[0].breach).toEqual({ chancePct: '0.0' });
    const [{ breach, exceptionalCall, fan }] = hard.generations;
    expect(breach.earliest > '2004-03').toBe(true);
    expect(exceptionalCall).toEqual(breach);
    expect(fan.map(({ year, breachPct }) => [year, breachPct])).toEqual([
      [2002, '0.0'],
      [2003, '0.0'],
      [2004, '100.0'],
      [2005, '100.0'],
    ]);
    // Art. 4-1: weights of 3 and 1.
    expect(collectorOf(hard, 'NORD').exceptional.mean / collectorOf(hard, 'SUD').exceptional.mean).toBeCloseTo(3, 2);
  });

  it('carries an open episode on to the assumed length, as its declarations would', async () => {
    const certificates = [1, 2, 3, 4, 5, 6, 7, 8].map((month) => ({
      loanId: loanId(0),
      type: 'certificate',
      date: `2003-0${month}-10`,
    }));
    const [drawn, declared, stopped] = await scenariosOf(
      [{ ...QUIET, episodeMonths: 12 }, { drawing: false, facts: { declarations: certificates } }, { drawing: false }],
      { until: '2004-12-31' },
    );
    expect(drawn.subsidies).toEqual(declared.subsidies);
    expect(Number(drawn.subsidies.mean)).toBeGreaterThan(Number(stopped.subsidies.mean));
  });

  it("prices a period at the scenario's rates, as the calculator does", async () => {
    const rates = { euribor3mPct: '8', euribor12mPct: '9', tmePct: '10' };
    const declarations = ['claim', ...Array(5).fill('certificate')].map((type, rank) => ({
      loanId: loanId(1),
      type,
      date: `2004-0${rank + 1}-10`,
    }));
    const [scenario] = await scenariosOf([
      { drawing: false, years: [{ from: 2004, ...rates }], facts: { declarations } },
    ]);
    const period = { firstMonth: '2004-03', paymentMonth: '2004-09', repaymentStart: '2012-04' };
    const body = { deferred: '1500', months: 6, repaymentMonths: 6, ...period, ...rates };
    const { subsidy } = (await app.request('POST', '/v1/calc/subsidy', { body })).body;
    expect(Number(subsidy)).toBeGreaterThan(381.12);
    expect(rowOf(scenario, 2004).subsidies).toBe(subsidy);
  });

  it('closes the generation early when every loan is prepaid', async () => {
    // The last instalment is in March 2012, and the open episode's 12 months are repaid up to March 2013.
    const scenarios = ['0', '100'].map((prepaymentPct) => ({ ...QUIET, episodeMonths: 12, prepaymentPct }));
    const closures = (await scenariosOf(scenarios)).map(({ generations }) => generations[0].closure.median);
    expect(closures).toEqual(['2014-01-01', '2004-01-01']);
  });

  it('surcharges a late payer alone, and leaves no call unpaid', async () => {
    const hard = { unemploymentPct: '30' };
    const [late, never] = await scenariosOf(
      [
        { ...hard, latePayers: [{ collectorId: 'SUD', days: 40 }] },
        {
          ...hard,
          collectorsPay: false,
          drawing: false,
          facts: { hypotheses: [{ generation: 2000, date: '2003-01-01', unemploymentPct: '60' }] },
        },
      ],
      { until: '2020-12-31' },
    );
    const { exceptional, called, surcharges } = collectorOf(late, 'SUD');
    expect(collectorOf(late, 'NORD').surcharges.mean).toBe('0.00');
    // Art. 4-2: two months begun at 0.75 %, on every call but the first ones, which its credit settles.
    expect(Number(surcharges.mean)).toBeGreaterThan(0.0149 * exceptional.mean);
    expect(Number(surcharges.mean)).toBeLessThan(0.0151 * called.mean);
    expect([late, never].map(({ generations }) => generations[0].closure.chancePct)).toEqual(['100.0', '0.0']);
  });

  it('credits the yield on the level', async () => {
    const years = [{ from: 2011, yieldPct: '3' }];
    const [scenario] = await scenariosOf([{ drawing: false, years }], { until: '2011-12-31' });
    const { opening, refunds, income } = rowOf(scenario, 2011);
    // January earns on the level before that day's refund, and the other months on what is left.
    expect(Number(income)).toBeCloseTo(0.0025 * (12 * opening - 11 * refunds), 1);
    expect(Money.of(income).isPositive()).toBe(true);
    expect(rowOf(scenario, 2010).income).toBe('0.00');
  });

  it('warns that a generation is still signing loans', async () => {
    const { warnings, loans } = await forecast(app, { from: '2000-02-15', until: '2001-06-30', draws: 1 });
    expect([loans.inBook, warnings]).toEqual([0, [expect.stringContaining('Generation 2000 is still signing')]]);
  });
});

describe('a bad request', () => {
  it.each([
    [{ from: '2003-01-01' }, 'day_not_closed', 'from'],
    [{ until: FROM }, 'invalid_horizon', 'until'],
    [{ until: '2063-01-01' }, 'invalid_horizon', 'until'],
    [{ draws: 501 }, 'invalid_input', 'draws'],
    [{ scenarios: Array(7).fill({}) }, 'invalid_input', 'scenarios'],
    [{ scenarios: [{ name: 'a' }, { name: 'a' }] }, 'duplicate_name', 'scenarios.1.name'],
    [{ scenarios: [{ years: [{ from: 2004 }, { from: 2004 }] }] }, 'invalid_input', 'scenarios.0.years'],
    [{ scenarios: [{ years: [{ from: 2004, tmePct: '99' }] }] }, 'invalid_input', 'scenarios.0.years.0.tmePct'],
  ])('is refused at once: %j', async (body, code, field) => {
    expect(await refusalOf(body)).toMatchObject({ status: 422, code, field });
  });

  it('fails with each row that the book would refuse', async () => {
    const facts = {
      declarations: [
        { loanId: loanId(1), date: '2004-01-01', type: 'claim', borrower: 2 },
        { loanId: 'NONE', date: '2003-01-01', type: 'claim' },
      ],
      payments: [{ reference: 'P-SUD', collectorId: 'NORD', date: '2004-01-01', amount: '1' }],
    };
    const job = await forecastJob(app, { scenarios: [{}, { facts, latePayers: [{ collectorId: 'EST', days: 1 }] }] });
    expect(job.status).toBe('failed');
    expect(job.problems.map(({ field }) => field)).toEqual([
      'scenarios.1.facts.declarations.1.loanId',
      'scenarios.1.facts.declarations.0.borrower',
      expect.stringMatching(/^scenarios\.1\.facts\.payments\.0/),
      'scenarios.1.latePayers.0.collectorId',
    ]);
  });

  it('fails on a missing input, and names it', async () => {
    const facts = { hypotheses: [{ generation: 2004, date: '2003-06-01', loans: 10 }] };
    const { problems } = await forecastJob(app, { draws: 1, scenarios: [{ facts }] });
    expect(problems).toMatchObject([{ code: 'missing_input', message: expect.stringContaining('mean_years') }]);
  });

  it('comes from a lender or a collector', async () => {
    for (const role of ['lender', 'collector']) expect((await refusalOf({}, { role, party: 'SUD' })).status).toBe(403);
  });
});

describe('soutien forecast', () => {
  const run = (args, input) => soutien(['forecast', ...args], { env: { DATABASE_URL: app.databaseUrl }, input });
  const facts = { declarations: [{ loanId: loanId(2), type: 'claim', date: '2004-01-10' }] };
  let folder;
  beforeAll(() => {
    folder = writeFacts(facts);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it('answers as the route does, with facts from a folder', async () => {
    const { status, stdout } = await run(['--facts', folder, '--no-drawing', '--format', 'json']);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toEqual(await forecast(app, { scenarios: [{ drawing: false, facts }] }));
    // One instalment deferred earns the floor of annex 1.
    expect(rowOf(JSON.parse(stdout).scenarios[0], 2004).subsidies).toBe('381.12');
  });

  it('sets scenarios side by side', async () => {
    const file = join(folder, '.calm.json');
    writeFileSync(file, JSON.stringify({ name: 'calm', ...QUIET }));
    const { stdout } = await run([file, '-', '--draws', '2', '--until', '2004-12-31'], '{"unemploymentPct":"100"}');
    expect(stdout).toMatch(/ calm +Scenario 2\n/);
    expect(stdout).toMatch(/\nexceptional call, % of draws +0\.0 +100\.0\n/);
  });

  it('names a bad field or option', async () => {
    const [field, option] = await Promise.all([run(['-'], '{"episodeMonths":0}'), run(['--draws', 'many'])]);
    expect(field).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('episodeMonths: must be a whole number'),
    });
    expect(option).toMatchObject({ status: 2, stderr: expect.stringContaining('--draws must be a whole number') });
  });
});

it('answers while a forecast runs, bounds the queue, and stops without waiting for it', async () => {
  const body = { draws: 500, scenarios: Array(6).fill({}) };
  const { location } = (await app.request('POST', '/v1/forecasts', { body })).headers;
  const follow = async () => (await app.request('GET', location)).body;
  while ((await follow()).status === 'waiting') await sleep(25);
  const statuses = [];
  while (statuses.length < 11) statuses.push((await app.request('POST', '/v1/forecasts', { body })).status);
  expect(statuses).toEqual([...Array(10).fill(202), 429]);
  expect((await follow()).status).toBe('running');

  await app.close();
  app = await startApp({ databaseUrl: app.databaseUrl });
  expect(await follow()).toMatchObject({ status: 'failed', problems: [{ code: 'forecast_interrupted' }] });
  expect((await app.request('GET', '/v1/forecasts/unknown')).status).toBe(404);
});
