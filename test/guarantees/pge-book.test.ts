import { codes, guaranteeApp, refusal } from './support.js';

const api = guaranteeApp();

const grant = (loanId) => ({ lenderId: 'F', loanId, grantDate: '2020-05-04', principal: '400000', initialRate: '0.9' });
const entry = (loanId, date, type, amount) => ({ lenderId: 'F', loanId, date, type, amount });
const key = (loanId, date, type) => ({ lenderId: 'F', loanId, date, type });

/** The note's story: a default, an advance of 90,000, a write-off, a cure, then 20,000 a month for seven months. */
async function restructure(loanId, writtenOff) {
  await api.app.record('pge-loans', grant(loanId));
  await api.app.record(
    'pge-entries',
    entry(loanId, '2021-06-01', 'default'),
    entry(loanId, '2021-07-01', 'advance', '90000'),
    entry(loanId, '2021-10-01', 'write_off', writtenOff),
    entry(loanId, '2022-01-10', 'cure'),
    ...[2, 3, 4, 5, 6, 7, 8].map((month) => entry(loanId, `2022-0${month}-10`, 'repayment', '20000')),
  );
}

const alertsOf = async (loanId) =>
  (await api.get(`pge/loans/F/${loanId}`)).alerts.map((alert) => [alert.key, alert.openedOn, alert.closedOn]);

beforeAll(async () => {
  await restructure('E1', '50000');
  await restructure('E2', '150000');
  await restructure('E3', '100000');
});

test.each([
  ['E1', '2021-05-31', '400000.00', '0.9', '0.9', []],
  ['E1', '2021-06-01', '400000.00', '0.9', null, ['in_default']],
  ['E1', '2022-01-10', '350000.00', '0.7714', '0.7', []],
  ['E1', '2022-08-10', '210000.00', '0.6857', null, ['rate_too_low']],
  ['E2', '2022-01-10', '250000.00', '0.9', '0.9', []],
  ['E2', '2022-08-10', '110000.00', '0.9', '0.9', []],
  ['E3', '2022-01-10', '300000.00', '0.9', '0.9', []],
])("the note's example %s on %s", async (loanId, asOf, outstanding, residualRate, band, reasons) => {
  const loan = await api.get(`pge/loans/F/${loanId}?asOf=${asOf}`);
  expect(loan).toMatchObject({ outstanding, residualRate, band, eligible: band !== null });
  expect(codes(loan)).toEqual(reasons);
  expect(loan.timeline.at(-1)).toMatchObject({ outstanding, band });
});

test('the list and the report give the same bands, and nothing before the grant', async () => {
  expect((await api.get('pge/loans?eligible=false')).items.map(({ loanId }) => loanId)).toEqual(['E1']);
  expect(await api.app.report('pge-loans', { asOf: '2022-01-10' })).toMatchObject([
    { loanId: 'E1', band: '0.7', eligible: 'yes', netAdvance: '45000.00', eligibleDownTo: '225000.00' },
    { loanId: 'E2', band: '0.9' },
    { loanId: 'E3', band: '0.9' },
  ]);
  expect(await api.app.report('pge-loans', { asOf: '2020-05-03' })).toEqual([]);
});

test('each drop raises one alert, on its day', async () => {
  await api.closeUntil('2022-08-09');
  expect((await alertsOf('E1')).at(-1)).toEqual(['band_0.7', '2022-01-10', undefined]);
  await api.closeUntil('2022-12-31');
  expect(await alertsOf('E1')).toEqual([
    ['in_default', '2021-06-01', '2022-01-10'],
    ['band_0.7', '2022-01-10', '2022-08-10'],
    ['rate_too_low', '2022-08-10', undefined],
  ]);
  expect(await alertsOf('E2')).toEqual([['in_default', '2021-06-01', '2022-01-10']]);
});

test('a correction moves the band on the open day, and the earlier view of history stands', async () => {
  const { body } = await api.correct({
    kind: 'pge-entries',
    key: key('E1', '2022-08-10', 'repayment'),
    replacement: entry('E1', '2022-08-10', 'repayment', '2000'),
  });
  await api.closeUntil('2023-01-01');
  expect((await alertsOf('E1')).slice(2)).toEqual([
    ['rate_too_low', '2022-08-10', '2023-01-01'],
    ['band_0.7', '2023-01-01', undefined],
  ]);
  expect((await api.get('pge/loans/F/E1')).outstanding).toBe('228000.00');
  expect((await api.get(`pge/loans/F/E1?knownAt=${body.events[0].position - 1}`)).outstanding).toBe('210000.00');

  const again = await api.post('pge/entries', entry('E1', '2022-08-10', 'repayment', '20000'));
  expect([again.body.status, again.body.warnings.length]).toEqual(['unchanged', 1]);
});

test('a repaid loan has no rate and no open alert', async () => {
  await api.app.record('pge-entries', entry('E1', '2023-02-01', 'repayment', '228000'));
  await api.closeUntil('2023-12-31');
  expect(await api.get('pge/loans/F/E1')).toMatchObject({
    residualRate: null,
    eligible: false,
    netAdvance: '45000.00',
  });
  expect((await alertsOf('E1')).at(-1)).toEqual(['band_0.7', '2023-01-01', '2023-02-01']);
});

test.each([
  [entry('E2', '2023-01-01', 'repayment', '110000.01'), 422, 'amount_too_large', 'amount'],
  [entry('E2', '2020-06-01', 'repayment', '110000.01'), 422, 'amount_too_large', 'amount'],
  [entry('E2', '2020-05-03', 'default'), 422, 'before_grant', 'date'],
  [entry('E2', '2021-06-02', 'default'), 422, 'already_in_default', 'type'],
  [entry('E2', '2023-01-01', 'cure'), 422, 'not_in_default', 'type'],
  [entry('E2', '2021-01-01', 'advance', '1'), 422, 'not_in_default', 'type'],
  [entry('E2', '2023-01-01', 'repayment'), 422, 'missing_value', 'amount'],
  [entry('E2', '2023-01-01', 'default', '1'), 422, 'invalid_value', 'amount'],
  [entry('E2', '2022-02-10', 'repayment', '1'), 409, 'conflict', 'amount'],
  [entry('E9', '2023-01-01', 'default'), 404, 'unknown_loan', 'loanId'],
])('refuses %j', async (row, ...expected) => {
  expect(refusal(await api.post('pge/entries', row))).toEqual(expected);
});

test('a reference tells apart two repayments of one day', async () => {
  await api.app.record('pge-entries', { ...entry('E3', '2022-02-10', 'repayment', '5000'), reference: 'extra' });
  expect((await api.get('pge/loans/F/E3?asOf=2022-02-10')).outstanding).toBe('275000.00');
});

test('no correction leaves an impossible history', async () => {
  const loan = { kind: 'pge-loans', key: { lenderId: 'F', loanId: 'E2' } };
  const theDefault = { kind: 'pge-entries', key: key('E2', '2021-06-01', 'default') };
  const codeOf = async (correction) => (await api.correct(correction)).body.code;

  expect(await codeOf(loan)).toBe('loan_has_entries');
  expect(await codeOf({ ...loan, replacement: { ...grant('E2'), principal: '200000' } })).toBe('amount_too_large');
  expect(await codeOf(theDefault)).toBe('not_in_default');
  expect(await codeOf({ ...theDefault, replacement: entry('E2', '2022-01-10', 'cure') })).toBe('not_in_default');

  expect(await codeOf({ ...theDefault, replacement: entry('E2', '2021-05-15', 'default') })).toBeUndefined();
  expect(await codeOf({ ...loan, replacement: { ...grant('E2'), initialRate: '0.8' } })).toBeUndefined();
  expect(await api.get('pge/loans/F/E2?asOf=2021-05-15')).toMatchObject({ initialRate: '0.8', performing: false });
});

test('a cancelled loan leaves the book', async () => {
  await api.app.record('pge-loans', grant('X'));
  await api.correct({ kind: 'pge-loans', key: { lenderId: 'F', loanId: 'X' } });
  expect((await api.request('pge/loans/F/X')).status).toBe(404);
  expect((await api.all('pge/loans')).map(({ loanId }) => loanId)).toEqual(['E1', 'E2', 'E3']);
});
