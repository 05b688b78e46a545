import { addDays } from '../../src/kernel/dates.js';
import { claimThreeMonths, inventBook, LOAN, NORTH } from '../back-office/invented-book.js';
import { startApp } from '../support/app.js';
import { fundReports } from '../support/book.js';
import { closeUntil, correct, eventsAfter, expectVerified, headOf } from './support.js';

const { loanId } = LOAN;
const reason = 'Agreed by the board';
const waiver = { collectorId: 'SUD', date: '1999-04-10', type: 'waiver', callId: '1999-endowment-1' };
const newTerm = { loanId, date: '2000-03-01', type: 'new_term' };
let app;
let closed = '2001-01-09';

beforeAll(async () => {
  app = await startApp();
  await inventBook(app, { rateMonths: 36 });
  await claimThreeMonths(app);
  await app.record('loan-changes', { ...newTerm, termMonths: 240, reason });
  await app.record('payments', { reference: 'N-1', collectorId: 'NORD', date: '1999-03-30', amount: '14292.00' });
  await app.record('income', { reference: 'I-1', date: '1999-06-30', amount: '100.00', generation: 1999 });
  const agreement = { stateAgreement: 'E-1', ueslAgreement: 'U-1', reason };
  await app.record('revisions', { generation: 1999, date: '2000-12-31', ...agreement });
  await closeUntil(app, '1999-04-10');
  await app.record('collector-adjustments', { ...waiver, reason });
  await closeUntil(app, closed);
});
afterAll(() => app.close());

const booked = (type, data) => expect.objectContaining({ type, data: expect.objectContaining(data) });
const subsidy = (period) => booked('loan.subsidy_booked.v1', { period: expect.objectContaining(period) });

// Each case goes on from the one before. Sizings and calls that were decided stand, so the last three book nothing.
test.each([
  [
    'payments',
    { reference: 'N-1' },
    { collectorId: 'NORD', date: '1999-03-30', amount: '14291.00' },
    booked('collector.settled.v1', { principal: '-1.00' }),
  ],
  ['income', { reference: 'I-1' }, undefined, booked('generation.income_credited.v1', { amount: '-100.00' })],
  ['collector-adjustments', waiver, undefined, booked('collector.settled.v1', { waived: '-8.93' })],
  ['rates', { month: '2000-07' }, { tmePct: '9' }, subsidy({ months: 3 })],
  // From November 2000 to June 2014, the month after the 180th instalment.
  ['loan-changes', newTerm, undefined, subsidy({ waitMonths: 163 })],
  ['loans', { loanId }, { ...LOAN, instalment: '800.00' }, subsidy({ deferred: '1200.00' })],
  ['declarations', { loanId, date: '2000-08-01', type: 'certificate' }, undefined, subsidy({ deferred: '800.00' })],
  ['collectors', { collectorId: 'NORD', from: NORTH.from }, { ...NORTH, weight: '7' }, undefined],
  ['hypotheses', { generation: 1999, date: '1999-03-01' }, { unemploymentPct: '20' }, undefined],
  ['revisions', { generation: 1999, date: '2000-12-31' }, undefined, undefined],
])('a correction of %s is booked on the open day, and leaves the earlier views', async (kind, key, values, effect) => {
  const [before, position, past] = [await fundReports(app), await headOf(app), closed];
  expect((await correct(app, kind, key, values && { ...key, ...values })).status).toBe('recorded');
  const entered = await headOf(app);
  closed = addDays(closed, 1);
  await closeUntil(app, closed);

  const events = await eventsAfter(app, entered);
  expect([...new Set(events.map(({ date }) => date))]).toEqual([closed]);
  expect(events).toEqual(effect ? expect.arrayContaining([effect]) : [booked('calendar.days_closed.v1', {})]);
  expect(await fundReports(app, { knownAt: String(position) })).toEqual(before);
  expect(await fundReports(app, { asOf: past })).toEqual(before);
  const closedYears = ({ statement }) => statement.filter(({ year }) => year < 2001);
  expect(closedYears(await fundReports(app))).toEqual(closedYears(before));
});

test('a parameter changes from the open day on, and never for a closed day', async () => {
  const change = (from) =>
    app.request('POST', '/v1/parameters', { body: { name: 'surchargePct', from, value: '1', reason } });
  const head = await headOf(app);
  expect((await change(closed)).body).toMatchObject({ status: 409, code: 'day_closed', field: 'from' });
  expect(await headOf(app)).toBe(head);
  const from = addDays(closed, 1);
  expect((await change(from)).status).toBe(201);
  await closeUntil(app, from);
  await expect(correct(app, 'parameters', { name: 'surchargePct', from })).rejects.toMatchObject({
    code: 'day_closed',
  });
});

test('the corrected book verifies', () => expectVerified(app));
