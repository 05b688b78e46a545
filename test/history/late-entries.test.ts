import { differenceSchema } from '../../src/explain/differences/difference.schemas.js';
import { claimThreeMonths, inventBook, LOAN } from '../back-office/invented-book.js';
import { startApp } from '../support/app.js';
import { soutien } from '../support/command.js';
import { closeUntil, eventsAfter, expectVerified, headOf } from './support.js';

const apps = [];
async function newBook() {
  const app = await startApp();
  apps.push(app);
  await inventBook(app);
  return app;
}
afterAll(() => Promise.all(apps.map((app) => app.close())));

describe('an on-time payment entered a month late', () => {
  const where = ['call_id=1999-endowment-1', 'collector_id=SUD'];
  let app, before, payment;
  const surcharge = async (selection) => (await app.report('calls', { where, ...selection }))[0].surcharge;
  const diff = (query, as) => app.request('GET', `/v1/reports/${query}`, as).then(({ body }) => body);

  beforeAll(async () => {
    app = await newBook();
    await closeUntil(app, '1999-04-30');
    before = await headOf(app);
    const row = { reference: 'S-1', collectorId: 'SUD', date: '1999-03-31', amount: '1191.00' };
    [payment] = (await app.record('payments', row)).events;
    await closeUntil(app, '1999-05-01');
  });

  test('reverses the surcharge on the open day, and the earlier views still show it', async () => {
    // 0.75 % of 1,191.00 is 8.93.
    expect(await eventsAfter(app, before, 'collector.surcharged')).toContainEqual(
      expect.objectContaining({ date: '1999-05-01', data: expect.objectContaining({ amount: '-8.93' }) }),
    );
    expect(await app.report('calls', { where })).toMatchObject([{ surcharge: '0.00', settled: '1999-03-31' }]);
    expect(await surcharge({ knownAt: String(before) })).toBe('8.93');
    expect(await surcharge({ asOf: '1999-04-30' })).toBe('8.93');
    await expectVerified(app);
  });

  test('is named as the cause of the difference between the two views', async () => {
    const difference = differenceSchema.parse(await diff(`calls/diff?fromKnownAt=${before}`));
    const row = difference.items.find(({ key }) => key.collectorId === 'SUD');
    expect(difference.total).toBe(2);
    expect(row).toMatchObject({ change: 'changed', key: { callId: '1999-endowment-1' } });
    expect(row.cells).toContainEqual({ column: 'surcharge', before: '8.93', after: '0.00', difference: '-8.93' });
    const causes = difference.events.filter(({ position }) => row.causes.includes(position));
    expect(causes.map(({ type }) => type)).toEqual([
      'collector.paid.v1',
      'collector.surcharged.v1',
      'collector.settled.v1',
    ]);
    const explained = await app.request('GET', '/v1/explanations/surcharge?callId=1999-endowment-1&collectorId=SUD');
    expect(explained.body.events).toContainEqual(expect.objectContaining(payment));
  });

  test('a difference works on business dates, backwards, in pages, and for a collector on its own rows', async () => {
    const { items, events } = await diff('statement/diff?fromAsOf=1999-04-30');
    expect(items[0].cells.map(({ column, difference }) => `${column} ${difference}`)).toEqual([
      'paidIn 1191.00',
      'closing 1191.00',
    ]);
    expect(events).toMatchObject([{ type: 'generation.money_received.v1' }]);
    expect((await diff(`payments/diff?fromKnownAt=${before + 1}&knownAt=${before}`)).items).toMatchObject([
      { change: 'removed', key: { reference: 'S-1' }, causes: [payment.position] },
    ]);
    const first = await diff('calls/diff?fromKnownAt=0&limit=5');
    const second = await diff(`calls/diff?fromKnownAt=0&limit=5&cursor=${first.nextCursor}`);
    expect([first.total, first.items.length, second.items.length, second.nextCursor]).toEqual([8, 5, 3, undefined]);
    const own = await diff('calls/diff?fromKnownAt=0', { role: 'collector', party: 'NORD' });
    expect([own.total, JSON.stringify(own).includes('SUD')]).toEqual([4, false]);
    expect(await diff('statement/diff?fromKnownAt=0', { role: 'collector', party: 'NORD' })).toMatchObject({
      status: 403,
    });
    expect(await diff('calls/diff')).toMatchObject({ status: 422, field: 'fromAsOf' });
  });

  test("a difference in another scheme's report cites the events that name its row", async () => {
    const grant = { lenderId: 'F', loanId: 'G-1', grantDate: '2020-05-04', principal: '400000', initialRate: '0.9' };
    const { position } = (await app.record('pge-loans', grant)).events[0];
    await app.record('pge-loans', { ...grant, loanId: 'G-2' });
    const { items } = await diff(`pge-loans/diff?fromKnownAt=${before}&asOf=2021-01-01`);
    expect(items[0]).toMatchObject({ change: 'added', key: { loanId: 'G-1' }, causes: [position] });
  });

  test('the command shows the cells and their causes', async () => {
    const args = ['diff', 'calls', '--from-known-at', String(before), '--where', 'collector_id=SUD'];
    const { stdout } = await soutien(args, { env: { DATABASE_URL: app.databaseUrl } });
    expect(stdout).toMatch(/surcharge +8\.93 +0\.00 +-8\.93[^]*Caused by:[^]*collector\.paid\.v1 .*reference S-1/);
  });
});

test('the same facts entered late, in another order, give the same surcharges and subsidies', async () => {
  const payments = [
    { reference: 'N-1', collectorId: 'NORD', date: '1999-03-30', amount: '7146.00' },
    { reference: 'S-1', collectorId: 'SUD', date: '1999-05-15', amount: '1191.00' },
    { reference: 'N-2', collectorId: 'NORD', date: '1999-11-02', amount: '8000.00' },
    { reference: 'S-2', collectorId: 'SUD', date: '1999-12-01', amount: '4000.00' },
  ];
  const [timely, late] = [await newBook(), await newBook()];
  await timely.record('payments', ...payments);
  await claimThreeMonths(timely);
  await closeUntil(timely, '2000-12-30');

  const declarations = [];
  await claimThreeMonths({ record: (_, ...rows) => declarations.push(...rows) });
  const entries = [...payments.map((row) => ['payments', row]), ...declarations.map((row) => ['declarations', row])];
  for (const [index, [kind, row]] of entries.toReversed().entries()) {
    await closeUntil(late, `2000-12-${10 + index}`);
    await late.record(kind, row);
  }
  await closeUntil(late, '2000-12-30');

  // Calls and refunds that were decided meanwhile stand, so only the endowment's calls are in both books.
  const endowment = (app) => app.report('calls', { where: 'kind=endowment' });
  expect(await endowment(late)).toEqual(await endowment(timely));
  expect((await endowment(late))[1]).toMatchObject({ collectorId: 'SUD', surcharge: '17.87', settled: '1999-05-15' });
  expect(await late.report('subsidies')).toEqual(await timely.report('subsidies'));
  expect(await late.report('subsidies')).toMatchObject([{ loanId: LOAN.loanId, months: 3, deferred: '900.00' }]);

  const head = await headOf(late);
  await closeUntil(late, '2000-12-30');
  expect(await headOf(late)).toBe(head);
  await expectVerified(late);
});

test('an amount of 68,000,000.07 crosses the API, the log and SQL unchanged', async () => {
  const app = await newBook();
  const amount = '68000000.07';
  const body = { reference: 'BIG', date: '1999-06-30', amount, generation: 1999 };
  expect((await app.request('POST', '/v1/income', { body })).status).toBe(201);
  await closeUntil(app, '1999-06-30');
  expect(await eventsAfter(app, 0, 'income.earned')).toMatchObject([{ data: { amount } }]);
  expect(await app.query("SELECT amount::text FROM movements WHERE kind = 'income'")).toEqual([{ amount }]);
  expect((await app.request('GET', '/v1/reports/statement')).body.rows).toMatchObject([
    { income: amount, closing: amount },
  ]);
  expect((await app.request('GET', '/v1/reports/statement?format=csv')).body).toContain(`,${amount},`);
});
