import { Bank } from '../../src/bank/bank.js';
import { startApp } from '../support/app.js';
import { importFiles } from '../support/book.js';
import { camt, cfonb, fileOf, FUND_IBAN, statement } from './statements.js';

const [EST_IBAN, SUD_IBAN] = ['DE89370400440532013000', 'BE68539007547034'];

let app;
beforeAll(async () => {
  app = await startApp();
  const row = { from: '1999-01-01', weight: '1' };
  await app.record(
    'collectors',
    { ...row, collectorId: 'CIL-EST', name: "Logement de l'Est", iban: EST_IBAN },
    { ...row, collectorId: 'CIL-EST-2', name: 'Logement bis' },
    { ...row, collectorId: 'CIL-SUD', name: 'Habitat du Sud', iban: SUD_IBAN },
  );
  await app.record('bank-details', { holder: 'fund', from: '1999-01-01', name: 'Fonds', iban: FUND_IBAN });
});
afterAll(() => app.close());

const load = (...texts) => importFiles(app, ...texts.map(fileOf));
const post = (path, body) => app.request('POST', `/v1/${path}`, { body, role: 'operator' });
const movementsOn = async (date) => (await app.get(Bank).movements({})).filter((it) => it.date === date);
const paymentsOn = async (date) =>
  (await app.report('payments')).filter((it) => it.date === date).map((it) => [it.collectorId, it.amount, it.callId]);
const credit = (date, amount = '100.00', more = {}) => ({ date, amount, text: '1999-annual-2001 CIL-EST', ...more });

describe('the same movement never counts twice', () => {
  it('in the camt and CFONB files of one day, while two identical credits both count', async () => {
    const day = statement('0.00', credit('2001-01-02'), credit('2001-01-02'));
    await load(camt(day));
    expect(await load(cfonb(day), camt(day))).toMatchObject({ status: 'unchanged' });
    const payment = ['CIL-EST', '100.00', '1999-annual-2001'];
    expect(await paymentsOn('2001-01-02')).toEqual([payment, payment]);
  });

  it('in statements that overlap, even within a day', async () => {
    const [a, b, c] = [credit('2001-02-01'), credit('2001-02-02'), credit('2001-02-03')];
    await load(camt(statement('200.00', a, b)), cfonb(statement('300.00', b, b, c)));
    await load(cfonb(statement('200.00', a, b, b, c)));
    const counts = await Promise.all([a, b, c].map(async ({ date }) => (await paymentsOn(date)).length));
    expect(counts).toEqual([1, 2, 1]);
  });

  it('but statements that follow one another in a day each count', async () => {
    const entry = credit('2001-03-01');
    await load(camt(statement('600.00', entry)));
    await expect(load(camt(statement('800.00', entry)))).rejects.toMatchObject({
      problems: [{ code: 'statements_disagree' }],
    });
    await load(camt(statement('700.00', entry)), camt(statement('800.00', entry)));
    await load(cfonb(statement('600.00', entry, entry, entry)));
    expect(await paymentsOn('2001-03-01')).toHaveLength(3);
  });

  it('when one format shows as a batch what the other details', async () => {
    const date = '2001-04-02';
    await load(camt(statement('900.00', credit(date, '10.00'), credit(date, '20.00'))));
    await load(cfonb(statement('900.00', credit(date, '30.00'), credit('2001-04-03', '1.00'))));
    expect((await movementsOn(date)).map(({ amount }) => amount)).toEqual(['10.00', '20.00']);
  });

  it('when an operator had entered the payment', async () => {
    const payment = { collectorId: 'CIL-EST', date: '2001-05-02' };
    await app.record('payments', { ...payment, reference: 'H1', amount: '51.00' });
    await app.record('payments', { ...payment, reference: 'H2', amount: '52.00' });
    await load(camt(statement('931.00', credit('2001-05-02', '51.00'), credit('2001-05-04', '52.00'))));
    expect(await movementsOn('2001-05-02')).toMatchObject([{ status: 'matched', matchedTo: 'payments H1' }]);
    const [{ movementId, doubt, suggestions }] = await movementsOn('2001-05-04');
    expect(doubt).toBe('maybe_entered');
    expect((await post(`bank/movements/${movementId}/assign`, suggestions[0].assignment)).status).toBe(201);
    expect(await movementsOn('2001-05-04')).toMatchObject([{ matchedTo: 'payments H2' }]);
    expect(await paymentsOn('2001-05-04')).toEqual([]);
  });

  it('when an operator enters it afterwards', async () => {
    await load(camt(statement('1034.00', credit('2001-06-05', '61.00'))));
    const payment = { reference: 'H3', collectorId: 'CIL-EST', date: '2001-06-04', amount: '61.00' };
    expect((await post('payments', payment)).body).toMatchObject({ code: 'already_on_statement' });
    expect((await post('payments', { ...payment, collectorId: 'CIL-SUD' })).status).toBe(201);
  });
});

describe('a credit', () => {
  it('is matched by a mangled reference or by IBAN, and else waits', async () => {
    const date = '2001-08-01';
    await load(
      camt(
        statement(
          '1095.00',
          { date, amount: '1.10', text: 'VIR 1999 ANNUAL 2001 CIL EST 2' },
          { date, amount: '2.20', counterpartyIban: SUD_IBAN },
          credit(date, '3.30', { counterpartyIban: SUD_IBAN }),
          { date, amount: '4.40', text: 'HABITAT DU SUD cotisation' },
          { date, amount: '-5.50', text: 'FRAIS' },
        ),
      ),
    );
    expect((await paymentsOn(date)).sort()).toEqual([
      ['CIL-EST-2', '1.10', '1999-annual-2001'],
      ['CIL-SUD', '2.20', undefined],
    ]);
    const first = (await app.request('GET', '/v1/bank/suspense?limit=2', { role: 'auditor' })).body;
    expect(first.items).toMatchObject([
      { amount: '3.30', doubt: 'several_payers' },
      { amount: '4.40', doubt: 'unknown_payer', suggestions: [{ assignment: { collectorId: 'CIL-SUD' } }] },
    ]);
    const next = (await app.request('GET', `/v1/bank/suspense?cursor=${first.nextCursor}`)).body;
    expect(next).toMatchObject({ items: [{ amount: '-5.50', doubt: 'unknown_debit' }] });
  });

  it('can be assigned once, released with its payment, and assigned again', async () => {
    const path = 'bank/movements/BK-20010801-0004';
    const payment = { type: 'payment', collectorId: 'CIL-SUD' };
    expect((await post(`${path}/assign`, { ...payment, collectorId: 'NOBODY' })).status).toBe(404);
    expect((await post(`${path}/assign`, payment)).status).toBe(201);
    expect((await post(`${path}/assign`, payment)).body.code).toBe('not_in_suspense');
    await post(`${path}/release`, { reason: 'Another payer' });
    await post(`${path}/assign`, { ...payment, collectorId: 'CIL-EST' });
    const own = (await paymentsOn('2001-08-01')).filter(([, amount]) => amount === '4.40');
    expect(own).toEqual([['CIL-EST', '4.40', undefined]]);
  });

  it('returns to suspense when its payment is cancelled', async () => {
    await post('corrections', { kind: 'payments', key: { reference: 'H1' }, reason: 'Mistaken' });
    expect(await movementsOn('2001-05-02')).toMatchObject([{ status: 'suspense', doubt: 'fact_withdrawn' }]);
    await post('bank/movements/BK-20010502-0001/set-aside', { reason: 'Meant for the UESL' });
    expect(await movementsOn('2001-05-02')).toMatchObject([{ status: 'set_aside', reason: 'Meant for the UESL' }]);
  });

  it('is never a debit', async () => {
    const refused = await post('bank/movements/BK-20010801-0005/assign', { type: 'payment', collectorId: 'CIL-SUD' });
    expect(refused.body.code).toBe('not_a_credit');
  });
});

describe('a statement', () => {
  it('of another account is refused', async () => {
    const other = { ...statement('0.00', credit('2001-09-03')), account: SUD_IBAN };
    await expect(load(camt(other))).rejects.toMatchObject({ problems: [{ code: 'other_account' }] });
  });

  it('after a gap is flagged, and once cancelled stays so', async () => {
    const lone = statement('5.00', { date: '2001-10-01', amount: '7.00' });
    expect((await load(camt(lone))).warnings.join()).toContain('where no earlier one closes');
    expect((await app.report('bank-statements')).at(-1)).toMatchObject({ credits: '7.00', afterGap: 'yes' });
    const { openingDate, entries, ...key } = lone;
    expect((await post('corrections', { kind: 'bank-statements', key, reason: 'A test file' })).status).toBe(201);
    expect(await load(camt(lone))).toMatchObject({ status: 'unchanged' });
    expect(await movementsOn('2001-10-01')).toEqual([]);
  });
});
