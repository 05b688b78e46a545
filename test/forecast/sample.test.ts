import { range } from '../../src/kernel/collections.js';
import { startApp } from '../support/app.js';
import { runUntil } from '../support/book.js';
import { forecast, forecastJob, importFacts, inventedBook, loanId } from './support.js';

const LOANS = 1030;

describe('a book larger than the sample', () => {
  let app;
  beforeAll(async () => {
    app = await startApp({ workers: true });
    const declarations = range(LOANS).map((rank) => ({ loanId: loanId(rank), type: 'claim', date: '2002-12-10' }));
    await importFacts(app, { ...inventedBook(LOANS), declarations });
    await runUntil(app, '2002-12-31');
  });
  afterAll(() => app.close());

  it('gives the figures of the whole book to the cent when its loans are alike, and says that it sampled', async () => {
    const facts = { declarations: [{ loanId: loanId(7), type: 'prepaid', date: '2004-06-01' }] };
    const scenarios = [{ drawing: false, facts }];
    const whole = await forecast(app, { scenarios });
    const sampled = await forecast(app, { scenarios, sampleLoans: 100 });
    expect(whole).toMatchObject({ loans: { inBook: LOANS, played: LOANS }, warnings: [] });
    expect(sampled).toMatchObject({
      loans: { inBook: LOANS, played: 100 },
      warnings: [expect.stringMatching(/sample/)],
    });
    // Each loan defers one instalment, which earns the floor of 381.12.
    expect(sampled.scenarios[0].subsidies.mean).toBe('392553.60');
    expect(sampled.scenarios).toEqual(whole.scenarios);
  });

  it('draws as many episodes as the risk says, and owes its fan to the common shock', async () => {
    // Episodes of one month each earn the floor, and all those of 2004 are booked by the middle of 2005.
    const years = [
      { from: 2004, unemploymentPct: '20' },
      { from: 2005, unemploymentPct: '0' },
    ];
    const scenario = { unemploymentPct: '0', episodeMonths: 1, years };
    const scenarios = ['0', '50'].map((shockPct) => ({ ...scenario, shockPct }));
    const answer = await forecast(app, { scenarios, sampleLoans: 100, draws: 20, until: '2005-06-30' });
    const [steady, shaken] = answer.scenarios.map(({ subsidies }) => subsidies);
    const episodes = (amount) => amount / 381.12 - LOANS;
    expect(episodes(steady.mean) / (0.2 * LOANS)).toBeCloseTo(1, 1);
    expect(shaken.p95 - shaken.p5).toBeGreaterThan(3 * (steady.p95 - steady.p5));
  });

  it('refuses more loans × runs than the limit, and says how many runs would do', async () => {
    const { status, problems } = await forecastJob(app, { draws: 500, scenarios: [{}, {}] });
    expect(status).toBe('failed');
    expect(problems).toMatchObject([
      { code: 'forecast_too_large', message: expect.stringContaining('at most 970 runs') },
    ]);
  });
});
