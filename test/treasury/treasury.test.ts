import { Money } from '../../src/kernel/money.js';
import { startApp } from '../support/app.js';
import { runUntil } from '../support/book.js';
import { claim, loadSmallBook } from './small-book.js';

let app;
beforeAll(async () => {
  app = await startApp();
});
afterAll(() => app.close());

const post = (path, body, as = { role: 'operator' }) => app.request('POST', `/v1/${path}`, { body, ...as });
const openAlerts = async (kind) =>
  (await app.query('SELECT stream FROM alerts WHERE kind = $1 AND closed_at IS NULL ORDER BY 1', [kind])).map(
    ({ stream }) => stream,
  );
const OAT = { securityId: 'OAT', name: 'OAT 2002', class: 'assimilated', maturityDate: '2002-04-25' };
const deal = (reference, date, type, nominal, amount) => ({
  reference,
  securityId: 'OAT',
  date,
  type,
  nominal,
  amount,
});

it('does not make an empty book close days', async () => {
  await app.record('securities', OAT);
  expect((await runUntil(app, '1999-06-30')).closedUntil).toBeUndefined();
});

describe('pledges (art. 4-3)', () => {
  const asA = { role: 'collector', party: 'A' };
  let contribution;
  const stillToPay = async (asOf) =>
    Money.sum((await app.report('pledges', { asOf })).map((row) => Money.of(row.stillToPay)));

  beforeAll(async () => {
    await loadSmallBook(app);
    await app.record('declarations', claim('L1'));
    for (const collectorId of ['A', 'B']) {
      await app.record('payments', { reference: collectorId, collectorId, date: '2000-01-03', amount: '9000.00' });
    }
    await runUntil(app, '2000-12-31');
    const { costToCome } = (await app.report('sizings')).find(({ kind }) => kind === 'corrected');
    contribution = Money.ofCents((Money.of(costToCome).cents * 5n + 50n) / 100n);
  });

  it('ask for 150 % of ten contributions at the end of year n, shared by weight', async () => {
    expect(await stillToPay('2000-12-30')).toEqual(Money.ZERO);
    expect(await stillToPay('2000-12-31')).toEqual(contribution.times(10));
    const [a] = await app.report('pledges');
    expect(Number(a.required)).toBeCloseTo(Number(contribution) * 10 * 0.75 * 1.5, 1);
    expect(await openAlerts('pledge_shortfall')).toEqual(['pledge-A', 'pledge-B']);
  });

  it('are submitted and seen by each collector for itself alone', async () => {
    const pledge = { collectorId: 'A', date: '2000-12-15', type: 'receivables', amount: '5000.00', deed: 'N-1' };
    expect((await post('pledges', { ...pledge, collectorId: 'B' }, asA)).status).toBe(403);
    expect((await post('pledges', pledge, asA)).status).toBe(201);
    await post('pledges', { ...pledge, collectorId: 'B', amount: '0.01' });
    expect((await app.request('GET', '/v1/pledges', asA)).body.items).toEqual([pledge]);
    expect((await app.request('GET', '/v1/pledges?collectorId=B', asA)).body.items).toEqual([]);
    const { rows } = (await app.request('GET', '/v1/reports/pledges', asA)).body;
    expect(rows).toMatchObject([{ collectorId: 'A', shortfall: '0.00', status: 'no_commitment' }]);
  });

  it('close their alert on the open day once commitment and receivables are there', async () => {
    await runUntil(app, '2001-01-10');
    expect(await openAlerts('pledge_shortfall')).toEqual(['pledge-A', 'pledge-B']);
    await post('pledges', { collectorId: 'A', date: '2000-12-15', type: 'commitment', deed: 'E-1' }, asA);
    await runUntil(app, '2001-01-11');
    expect(await openAlerts('pledge_shortfall')).toEqual(['pledge-B']);
  });
});

describe('placements (art. 6-3)', () => {
  const income = async () => (await app.report('income')).map(({ reference, amount }) => [reference, amount]);

  it('take no other security, and sell no more than is held', async () => {
    expect((await post('securities', { ...OAT, securityId: 'X', class: 'share' })).body.detail).toContain('art. 6-3');
    await app.record('placements', deal('P1', '2001-02-01', 'purchase', '1000.00', '980.00'));
    expect((await post('placements', deal('S0', '2001-03-01', 'sale', '1000.01', '1.00'))).body.code).toBe(
      'more_than_held',
    );
    expect((await post('placements', deal('M0', '2001-03-01', 'maturity', undefined, '1.00'))).body.code).toBe(
      'wrong_side_of_maturity',
    );
  });

  it('bring coupons and gains at average cost to the fund, and rework them after a late purchase', async () => {
    await app.record(
      'placements',
      deal('C1', '2001-04-25', 'coupon', undefined, '40.00'),
      deal('S1', '2001-06-01', 'sale', '500.00', '505.00'),
    );
    await runUntil(app, '2001-06-30');
    expect(await income()).toEqual([
      ['placement:C1', '40.00'],
      ['placement:S1', '15.00'],
    ]);
    await app.record('placements', deal('P2', '2001-05-02', 'purchase', '1000.00', '1060.00'));
    await runUntil(app, '2001-07-01');
    expect((await income())[1]).toEqual(['placement:S1', '-5.00']);
    expect(await app.report('holdings')).toMatchObject([{ nominal: '1500.00', cost: '1530.00', income: '35.00' }]);
  });

  it('keep the purchases that a sale needs, though one may be corrected', async () => {
    const correct = (reference, replacement) =>
      post('corrections', { kind: 'placements', key: { reference }, replacement, reason: 'Mistyped' });
    expect((await correct('P1')).body.code).toBe('more_than_held');
    expect((await correct('P1', deal('P1', '2001-02-01', 'purchase', '1000.00', '90000.00'))).status).toBe(201);
    expect((await correct('P1', deal('P1', '2001-02-01', 'purchase', '1000.00', '980.00'))).status).toBe(201);
    expect(await app.report('holdings')).toMatchObject([{ cost: '1530.00' }]);
  });
});

describe('liquidity (art. 6-2)', () => {
  const testOn = async (day) => (await app.report('liquidity')).find(({ date }) => date === day);

  it('counts an open period to the end of its rights, until it is booked', async () => {
    await runUntil(app, '2002-02-28');
    expect(await testOn('2001-12-31')).toMatchObject({ openSubsidies: '0.00' });
    expect(await testOn('2002-01-31')).toMatchObject({ openSubsidies: '454.86', required: '454.86', met: 'no' });
    expect(await testOn('2002-02-28')).toMatchObject({ openSubsidies: '0.00', lockedPlacements: '1530.00' });
    expect(await openAlerts('liquidity')).toEqual(['liquidity-fund']);
  });

  it('is restored when the placement is repaid, which an alert asks for', async () => {
    await runUntil(app, '2002-04-30');
    expect(await openAlerts('placement_matured')).toEqual(['placement-fund']);
    await app.record('placements', deal('M1', '2002-04-25', 'maturity', undefined, '1500.00'));
    await runUntil(app, '2002-05-31');
    expect(await testOn('2002-05-01')).toMatchObject({ lockedPlacements: '0.00' });
    expect(await testOn('2002-05-31')).toMatchObject({ met: 'yes' });
    expect([await openAlerts('liquidity'), await openAlerts('placement_matured')]).toEqual([[], []]);
  });
});
