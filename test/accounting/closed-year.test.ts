import { FUND_IBAN, statement } from '../bank/statements.js';
import { startApp } from '../support/app.js';
import { runUntil } from '../support/book.js';
import { loadSmallBook } from '../treasury/small-book.js';
import { expectHledgerAgrees, itWithHledger } from './hledger.js';

let app, closedFec;
const post = (path, body) => app.request('POST', `/v1/${path}`, { body });
const fecOf = async (year) => (await app.request('GET', `/v1/accounting/years/${year}/fec?siren=123456782`)).body;
const linesOf = async (piece) =>
  (await app.report('journal', { where: `piece=${piece}` })).map((it) => [it.date, it.account, it.debit, it.credit]);

beforeAll(async () => {
  app = await startApp();
  await loadSmallBook(app);
  await app.record('payments', { reference: 'V1', collectorId: 'A', date: '2000-03-01', amount: '100.00' });
  await app.record('securities', {
    securityId: 'BTF',
    name: 'BTF',
    class: 'treasury_bill',
    maturityDate: '2001-06-01',
  });
  await runUntil(app, '2001-01-14');
  closedFec = await fecOf(2000);
});
afterAll(() => app.close());

describe('a closed year', () => {
  afterEach(async () => expect(await fecOf(2000)).toBe(closedFec));

  it('stands when one of its entries is reversed, which posts in the open year', async () => {
    await post('corrections', { kind: 'payments', key: { reference: 'V1' }, reason: 'Never received' });
    await runUntil(app, '2001-01-15');
    expect(await linesOf('V1')).toEqual([
      ['2000-03-01', '511000', '100.00', '0.00'],
      ['2000-03-01', '419100', '0.00', '100.00'],
      ['2001-01-15', '511000', '0.00', '100.00'],
      ['2001-01-15', '419100', '100.00', '0.00'],
    ]);
  });

  it('stands when a statement or a placement is entered late', async () => {
    const entry = { date: '2000-12-29', amount: '-70.00', text: '=1+1 | achat ; date:x "BTF"' };
    await app.record('bank-statements', statement('200.00', entry));
    const purchase = { securityId: 'BTF', date: '2000-12-29', type: 'purchase', nominal: '71.00', amount: '70.00' };
    await app.record('placements', { ...purchase, reference: 'P1' });
    await post('bank/movements/BK-20001229-0001/assign', { type: 'entered', kind: 'placements', reference: 'P1' });
    expect(await linesOf('P1')).toEqual([
      ['2001-01-16', '507000', '70.00', '0.00'],
      ['2001-01-16', '511000', '0.00', '70.00'],
    ]);
    const balances = await app.report('trial-balance', { where: 'year=2001' });
    const closing = (number) => balances.find(({ account }) => account === number).closing;
    expect(['512000', '471000', '507000'].map(closing)).toEqual(['130.00', '0.00', '70.00']);
    expect(await fecOf(2001)).toContain(
      `${FUND_IBAN}\tBK-20001229-0001\t20001229\t'=1+1 achat ; date:x BTF\t0,00\t70,00`,
    );
  });

  it('keeps its chart, while the open year takes new numbers and the balances with them', async () => {
    const account = { purpose: 'calls_receivable', number: '4561', label: 'Associés' };
    expect((await post('accounting/accounts', { ...account, fromYear: 2000 })).body.code).toBe('year_closed');
    expect((await post('accounting/accounts', { ...account, fromYear: 2001, number: '701' })).body.code).toBe(
      'wrong_class',
    );
    expect((await post('accounting/accounts', { ...account, fromYear: 2001 })).status).toBe(201);
    const [before] = await app.report('trial-balance', { where: ['year=2000', 'account=411100'] });
    expect(await app.report('trial-balance', { where: 'account=4561' })).toMatchObject([
      { year: 2001, label: 'Associés', opening: before.closing },
    ]);
  });
});

itWithHledger("hledger takes a bank's text as text", () => expectHledgerAgrees(app, 2001));
