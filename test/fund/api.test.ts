import { setTimeout as sleep } from 'node:timers/promises';
import { startApp } from '../support/app.js';
import { runUntil } from '../support/book.js';
import { HYPOTHESES, LOAN, proofs } from './desk.js';

let app;
const get = async (path, options) => (await app.request('GET', path, options)).body;
const post = (path, body, options) => app.request('POST', path, { body, ...options });
const rates = { euribor3mPct: '3.245', euribor12mPct: '3.213', tmePct: '3.77' };

beforeAll(async () => {
  app = await startApp({ workers: true });
});
afterAll(() => app.close());

test('an empty book has nothing to close', async () => {
  expect(await runUntil(app, '2020-12-31')).toEqual({});
  expect(await get('/v1/calendar')).toMatchObject({ live: false, position: 0, scheduled: [] });
});

test('every fact has a route', async () => {
  const facts = [
    ...['1999-12', '2000-12', '2001-06', '2001-12'].map((month) => ['rates', { month, ...rates }]),
    ['collectors', { collectorId: 'A', name: 'Société <A>', from: '1998-12-01', weight: '1' }],
    ['hypotheses', { generation: 1999, date: '1999-03-10', ...HYPOTHESES }],
    ['loans', LOAN],
    ['loans', { ...LOAN, loanId: 'é/2 %', lenderId: 'OTHER' }],
    ...proofs('2001-05-10', 12).map((declaration) => ['loans/L1/declarations', declaration]),
    ['payments', { reference: 'P1', collectorId: 'A', date: '1999-04-15', amount: '30000.00' }],
    ['income', { reference: 'I1', date: '1999-12-30', amount: '655.96', currency: 'FRF', generation: 1999 }],
    ['parameters', { name: 'surchargePct', from: '2002-01-01', value: '1', reason: 'Amendment' }],
    ['revisions', { generation: 1999, date: '2003-12-31', stateAgreement: 'S1', ueslAgreement: 'U1', reason: 'Asked' }],
  ];
  for (const [path, body] of facts) expect([path, (await post(`/v1/${path}`, body)).status]).toEqual([path, 201]);
  expect((await post('/v1/loans', LOAN)).body.status).toBe('unchanged');
});

test.each([
  ['loans', { ...LOAN, instalment: '501.00' }, 409, { code: 'conflict', field: 'instalment' }],
  ['loans', { ...LOAN, loanId: 'L9', offerDate: '1998-06-01' }, 422, { code: 'not_covered', article: '1-1' }],
  ['loans', { ...LOAN, loanId: 'L9', instalment: 500 }, 422, { code: 'invalid_input', field: 'instalment' }],
  ['loans/L9/declarations', { type: 'claim', date: '2001-01-01' }, 404, { code: 'unknown_loan' }],
  ['payments', { reference: 'P2', collectorId: 'Z', date: '1999-04-15', amount: '1' }, 404, { field: 'collectorId' }],
  ['income', { reference: 'I2', date: '1999-12-30', amount: '1', generation: 1998 }, 404, { field: 'generation' }],
  ['parameters', { name: 'noticeDays', from: '2030-01-01', value: '1.5', reason: 'x' }, 422, { field: 'value' }],
  ['generations/1999/reopening', { reason: 'x' }, 404, { code: 'unknown_generation' }],
])('a bad write to %s is a problem document', async (path, body, status, problem) => {
  expect(await post(`/v1/${path}`, body)).toMatchObject({ status, body: problem });
});

test('an idempotency key gives the first answer again, and refuses another body', async () => {
  const headers = { 'idempotency-key': 'k1' };
  const first = await post('/v1/rates', { month: '2002-12', ...rates }, { headers });
  expect(await post('/v1/rates', { month: '2002-12', ...rates }, { headers })).toMatchObject({
    status: 201,
    body: first.body,
  });
  expect((await post('/v1/rates', { month: '2003-01', ...rates }, { headers })).status).toBe(422);
  expect((await get('/v1/calendar')).position).toBe(first.body.events[0].position);
});

test('a dry run previews a declaration, and writes nothing', async () => {
  const { body } = await post('/v1/loans/L1/declarations?dryRun=true', { type: 'stop', date: '2001-06-12' });
  expect(body.result.reducedInstalments).toHaveLength(1);
  expect((await get('/v1/loans/L1')).reducedInstalments).toHaveLength(12);
});

test('a rehearsal shows what a run would book, and a run can be followed', async () => {
  const { body } = await post('/v1/runs?dryRun=true', { until: '2002-12-31' });
  expect(body.rehearsal.counts).toContainEqual({ type: 'loan.subsidy_booked.v1', events: 1, amount: '1445.56' });
  expect((await get('/v1/calendar')).closedUntil).toBeUndefined();

  let run = (await post('/v1/runs', { until: '2002-12-31' })).body;
  for (; ['waiting', 'running'].includes(run.status); run = await get(`/v1/runs/${run.id}`)) await sleep(50);
  expect(run).toMatchObject({ status: 'done', closedUntil: '2002-12-31' });
});

test('a loan shows its rights and subsidies, now and on a past day', async () => {
  expect(await get('/v1/loans/L1')).toMatchObject({ rightsLeft: 0, deferred: '3000.00', subsidies: '1445.56' });
  expect(await get('/v1/loans/L1?asOf=2001-07-05')).toMatchObject({ rightsLeft: 11, subsidies: '0.00' });
  expect((await app.request('GET', '/v1/loans/L1?asOf=1999-05-19')).status).toBe(404);
});

test('loans are searched and paged, and a lender finds only its own', async () => {
  const ids = async (query, options) => (await get(`/v1/loans?${query}`, options)).items.map(({ loanId }) => loanId);
  expect([await ids('search=l1'), await ids('search=%25'), await ids('limit=1&cursor=L1')]).toEqual([
    ['L1'],
    ['é/2 %'],
    ['é/2 %'],
  ]);
  const other = { role: 'lender', party: 'OTHER' };
  expect(await ids('', other)).toEqual(['é/2 %']);
  expect((await get(`/v1/loans/${encodeURIComponent('é/2 %')}`, other)).lenderId).toBe('OTHER');
  expect((await app.request('GET', '/v1/loans/L1', other)).status).toBe(404);
  expect((await post('/v1/loans', { ...LOAN, lenderId: 'OTHER' }, other)).status).toBe(403);
});

test("a collector's account shows its calls, surcharge and credit", async () => {
  const account = await get('/v1/collectors/A?asOf=1999-06-30');
  // 30,000.00 less the endowment of 24,210.56 and one month's surcharge on its first part.
  expect(account).toMatchObject({ name: 'Société <A>', called: '24210.56', unpaid: '0.00', credit: '5744.05' });
  expect(account.calls[0]).toMatchObject({ callId: '1999-endowment-1', settled: '1999-04-15', surcharge: '45.39' });
  expect((await get('/v1/collectors?asOf=1999-04-14')).items).toMatchObject([{ overdue: '6052.64' }]);
});

test('a generation shows its sizings year by year, and proposes what its loans have shown', async () => {
  const generation = await get('/v1/generations/1999');
  expect(generation.sizings[0].years[0]).toMatchObject({ year: 2000, cost: '6672.74' });
  expect(generation.years.find(({ year }) => year === 2002).actual).toBe('1445.56');
  expect(generation.history.find(({ month }) => month === '1999-12').level).toBe('24355.95');
  // One period in 2 loans × 31 months at risk × 2 borrowers.
  expect((await get('/v1/generations/1999/experience')).proposed).toEqual({
    unemploymentPct: '9.68',
    monthsPerPeriod: 12,
    prepaymentPct: '0.00',
  });
});

test('a corrected rate corrects the subsidy on the open day', async () => {
  const zero = { month: '2001-06', euribor3mPct: '0', euribor12mPct: '0', tmePct: '0' };
  await post('/v1/corrections', { kind: 'rates', key: { month: '2001-06' }, replacement: zero, reason: 'Wrong file' });
  await runUntil(app, '2003-01-01');
  const period = { deferred: '3000', months: 12, repaymentMonths: 12, firstMonth: '2001-07', paymentMonth: '2002-07' };
  const { month, ...market } = zero;
  const { subsidy } = (await post('/v1/calc/subsidy', { ...period, ...market, repaymentStart: '2014-07' })).body;
  expect(await app.report('subsidies')).toMatchObject([{ subsidy }]);
  expect(await app.report('subsidies', { asOf: '2002-12-31' })).toMatchObject([{ subsidy: '1445.56' }]);
});

test('a live book refuses to close a day that has not come', async () => {
  await post('/v1/go-live');
  expect(await post('/v1/runs', { until: '2199-01-01' })).toMatchObject({ status: 422, body: { code: 'future_day' } });
});
