import { Bank } from '../../src/bank/bank.js';
import { parseXml } from '../../src/bank/formats/xml.js';
import { GoLive } from '../../src/calendar/go-live.js';
import { Money } from '../../src/kernel/money.js';
import { SetClock, startApp } from '../support/app.js';
import { importFiles, runUntil } from '../support/book.js';
import { claim, loadSmallBook, loan } from '../treasury/small-book.js';
import { camt, fileOf, FUND_IBAN, statement } from './statements.js';

const SGFGAS_IBAN = 'BE68539007547034';

let app;
let balance = '50000.00';
const post = (path, body, role = 'operator') => app.request('POST', `/v1/${path}`, { body, role });
const order = async (kind, until, more) => (await post('bank/orders', { kind, until, ...more })).body;
const statusOf = async (orderId) => (await app.get(Bank).order(orderId)).status;
const breakdownOf = ({ result }) =>
  result.transfers.flatMap(({ breakdown }) => breakdown.map((it) => [it.partyId, it.amount]));

async function onStatement(entry) {
  const next = statement(balance, entry);
  balance = next.closing;
  await importFiles(app, fileOf(camt(next)));
}

beforeAll(async () => {
  app = await startApp({ clock: new SetClock('2002-07-01T08:00:00Z') });
  await loadSmallBook(app);
  await app.record('loans', loan('L2', 'BANK-2'), loan('L3', 'BANK-1'), loan('L4', 'BANK-2'), loan('L5', 'BANK-2'));
  const later = (loanId, date) => ({ ...claim(loanId), date });
  await app.record('declarations', claim('L1'), claim('L2'), later('L3', '2001-12-10'));
  await app.record('declarations', later('L4', '2002-01-10'), later('L5', '2002-01-10'));
  for (const collectorId of ['A', 'B']) {
    await app.record('payments', { reference: collectorId, collectorId, date: '2000-01-03', amount: '9000.00' });
  }
  await runUntil(app, '2002-02-28');
});
afterAll(() => app.close());

describe('subsidies', () => {
  it('need a closed month and both accounts', async () => {
    expect((await order('subsidies', '2002-03-31')).code).toBe('day_not_closed');
    expect((await order('subsidies', '2002-02-27')).code).toBe('invalid_value');
    expect((await order('subsidies', '2002-02-28')).code).toBe('no_bank_details');
    await app.record(
      'bank-details',
      { holder: 'fund', from: '2000-01-01', name: 'Fonds <de> soutien', iban: FUND_IBAN },
      { holder: 'sgfgas', from: '2000-01-01', name: 'SGFGAS', iban: SGFGAS_IBAN, bic: 'GKCCBEBB' },
    );
    expect(await app.get(Bank).fundAccount('2002-01-01')).toMatchObject({ iban: FUND_IBAN });
  });

  it('go to the SGFGAS in one transfer, by lender, and only once', async () => {
    expect(breakdownOf(await order('subsidies', '2002-02-28'))).toEqual([
      ['BANK-1', '381.12'],
      ['BANK-2', '381.12'],
    ]);
    expect((await order('subsidies', '2002-02-28')).status).toBe('unchanged');
    expect((await order('subsidies', '2002-01-31')).code).toBe('already_ordered');
    const file = await parseXml((await app.request('GET', '/v1/bank/orders/SUB-000001/file')).bytes);
    const paths = ['CtrlSum', 'ReqdExctnDt/Dt', 'Dbtr/Nm', 'CdtTrfTxInf/Amt/InstdAmt', 'CdtTrfTxInf/CdtrAcct/Id/IBAN'];
    expect(paths.map((path) => file.text(`CstmrCdtTrfInitn/PmtInf/${path}`))).toEqual([
      ...['762.24', '2002-03-01', 'Fonds de soutien', '762.24', SGFGAS_IBAN],
    ]);
  });

  it('are confirmed by a statement, after which there is no file to send', async () => {
    expect(await app.get(Bank).unconfirmedOrders()).toHaveLength(1);
    await onStatement({ date: '2002-03-01', amount: '-762.24', reference: 'SUB-000001-1' });
    expect(await app.get(Bank).unconfirmedOrders()).toEqual([]);
    expect((await app.request('GET', '/v1/bank/orders/SUB-000001/file')).body.code).toBe('no_payment_file');
    expect((await post('bank/orders/SUB-000001/cancel', { reason: 'Too late' })).body.code).toBe('order_settled');
  });

  it("carry a lender's negative correction forward", async () => {
    const { since, ...key } = claim('L2');
    await post('corrections', { kind: 'declarations', key, reason: 'Another loan' });
    await runUntil(app, '2002-04-30');
    const march = await order('subsidies', '2002-03-31');
    expect(breakdownOf(march)).toEqual([['BANK-1', '381.12']]);
    expect(march.warnings).toEqual([expect.stringContaining('BANK-2 was paid 381.12 too much')]);
    expect(breakdownOf(await order('subsidies', '2002-04-30'))).toEqual([['BANK-2', '381.12']]);
  });

  it('are owed again if their order is cancelled, or their transfer comes back', async () => {
    await post('bank/orders/SUB-000003/cancel', { reason: 'Rejected by the bank' });
    await onStatement({ date: '2002-05-02', amount: '-381.12', text: 'VIR SEPA sub 000002' });
    await onStatement({ date: '2002-05-06', amount: '381.12', reference: 'SUB-000002-1' });
    const [{ movementId, doubt, suggestions }] = await app.get(Bank).suspense();
    expect(doubt).toBe('maybe_returned');
    await post(`bank/movements/${movementId}/assign`, suggestions[0].assignment);
    expect([await statusOf('SUB-000002'), await statusOf('SUB-000003')]).toEqual(['returned', 'cancelled']);
    expect(breakdownOf(await order('subsidies', '2002-04-30', { paidOutside: 'By cheque' }))).toEqual([
      ['BANK-1', '381.12'],
      ['BANK-2', '381.12'],
    ]);
    expect(await app.report('payables', { where: 'kind=subsidies' })).toEqual([]);
    expect(await app.report('trial-balance', { where: ['year=2002', 'account=467100'] })).toMatchObject([
      { closing: '0.00', credit: expect.not.stringMatching(/^0/) },
    ]);
  });
});

describe('refunds', () => {
  it('wait for a second person after go-live, reach a successor, and are paid once', async () => {
    const adjustment = { collectorId: 'B', date: '2002-05-10', reason: 'Agreed' };
    await app.record('collector-adjustments', { ...adjustment, type: 'credit_refund', amount: '250.00' });
    await runUntil(app, '2002-05-31');
    const tried = await post('bank/orders?dryRun=true', { kind: 'refunds', until: '2002-05-31' });
    expect(tried.body.warnings).toContainEqual(expect.stringContaining('B has no IBAN'));

    await app.record('collector-adjustments', { ...adjustment, date: '2002-06-01', type: 'merger', successorId: 'A' });
    await runUntil(app, '2002-06-30');
    await app.submit(GoLive, {});
    const details = { holder: 'sgfgas', from: '2002-07-01', name: 'X', iban: FUND_IBAN };
    expect((await post('bank/details', details)).status).toBe(202);
    const { status, approvalId } = await order('refunds', '2002-06-30');
    expect([status, await app.get(Bank).unconfirmedOrders()]).toEqual(['awaiting_approval', []]);
    await post(`approvals/${approvalId}/approve`, {}, 'approver');

    const refunded = Money.sum((await app.report('refunds')).map(({ amount }) => Money.of(amount)));
    const amount = String(refunded.plus(Money.of('250.00')));
    const [{ orderId, transfers }] = await app.get(Bank).unconfirmedOrders();
    expect(transfers).toMatchObject([{ payeeId: 'A', amount }]);
    expect((await app.get(Bank).paymentFile(orderId)).content).toContain('<Nm>Logement Ete + Coeur</Nm>');
    await onStatement({ date: '2002-07-01', amount: `-${amount}`, reference: `${orderId}-1` });
    expect((await order('refunds', '2002-06-30')).status).toBe('unchanged');
    const balances = await app.report('trial-balance', { where: 'year=2002' });
    const closings = (number) => balances.filter(({ account }) => account === number).map(({ closing }) => closing);
    expect(['467200', '471000', '512000'].map(closings)).toEqual([['0.00', '0.00'], ['0.00'], [balance]]);
  });
});

it('deducts from later orders a cancelled transfer that the bank made all the same', async () => {
  await onStatement({ date: '2002-07-02', amount: '-381.12', reference: 'SUB-000003-1' });
  const [{ movementId, suggestions }] = await app.get(Bank).suspense();
  await post(`bank/movements/${movementId}/assign`, suggestions[0].assignment);
  expect(await app.report('payables')).toEqual([
    { kind: 'subsidies', partyId: 'BANK-2', generation: 2000, amount: '-381.12' },
  ]);
});
