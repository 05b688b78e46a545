import { GoLive } from '../../src/calendar/go-live.js';
import { camt, fileOf, statement } from '../bank/statements.js';
import { describeWithPoppler, textOf } from '../documents/pdf-text.js';
import { allSent, startReceivers } from '../notices/receivers.js';
import { SetClock, startApp } from '../support/app.js';
import { importFiles, runUntil } from '../support/book.js';
import { inventBook, pledgeAll } from './invented-book.js';

const FUND = { holder: 'fund', from: '1999-01-01', name: 'Fonds de soutien', iban: 'FR1420041010050500013M02606' };
const NORTH_IBAN = 'DE89370400440532013000';
const SOUTH_IBAN = 'FR7630006000011234567890189';

const cents = (amount) => Math.round(amount * 100);

describeWithPoppler('the back office', () => {
  const clock = new SetClock('1999-03-02T08:00:00Z');
  let app, receivers;
  beforeAll(async () => {
    receivers = await startReceivers();
    app = await startApp({ clock, env: receivers.env, workers: true });
  });
  afterAll(async () => {
    await app.close();
    await receivers.close();
  });

  const morningOf = (day) => clock.set(`${day}T08:00:00Z`);
  const worklist = async (kind) => (await app.request('GET', `/v1/worklist${kind ? `?kind=${kind}` : ''}`)).body.items;
  const received = async () => {
    await allSent(app);
    const messages = receivers.take();
    expect(messages.hooks.filter(({ isSigned }) => !isSigned)).toEqual([]);
    return messages;
  };
  let balance = '0.00';
  const bankSays = async (...entries) => {
    const next = statement(balance, ...entries);
    await importFiles(app, fileOf(camt(next)));
    balance = next.closing;
  };

  it('goes from a call notice through a late credit, its surcharge and an approval to a payment file', async () => {
    await inventBook(app, { north: { iban: NORTH_IBAN } });
    await app.record('bank-details', FUND);
    await app.submit(GoLive, {});

    // The endowment is called: four quarters from each of two collectors.
    await runUntil(app, '1999-03-01');
    const calls = await received();
    expect(calls.hooks.map(({ type }) => type)).toEqual(Array(8).fill('call.issued'));
    expect(calls.mails).toHaveLength(8);
    const notice = calls.mails.find(({ fileName }) => fileName === 'appel-1999-endowment-1-SUD.pdf');
    expect(notice).toMatchObject({ to: ['compta@sud.example'], subject: 'Appel de fonds 1999-endowment-1' });
    expect(textOf(notice.pdf)).toContain('Montant 1 191,00 € À verser au plus tard le 31 mars 1999');
    expect(textOf(notice.pdf)).toContain('IBAN FR14 2004 1010 0505 0001 3M02 606');
    const [, remittance] = /Libellé à reproduire (\S+ \S+)/.exec(textOf(notice.pdf));

    // NORD pays its whole year in time. SUD does not, and owes 0.75 % of 1,191.00.
    morningOf('1999-03-31');
    await bankSays({ date: '1999-03-30', amount: '14292.00', text: '1999-endowment-1 NORD' });
    morningOf('1999-04-02');
    await runUntil(app, '1999-04-01');
    const late = await received();
    expect(late.hooks).toMatchObject([{ type: 'surcharge.accrued', data: { collectorId: 'SUD', total: '8.93' } }]);
    expect(late.mails).toMatchObject([{ to: ['compta@sud.example'], fileName: 'rappel-1999-endowment-1-SUD.pdf' }]);
    expect(textOf(late.mails[0].pdf)).toContain('Reste à verser 1 199,93 €');
    expect(await worklist()).toMatchObject([{ kind: 'late_collector', subjectId: 'SUD', amount: '1199.93' }]);

    // Its late credit bears the text that the notice asked for. The rest of its year bears none, and needs a person.
    morningOf('1999-04-22');
    await bankSays(
      { date: '1999-04-20', amount: '1199.93', text: remittance },
      { date: '1999-04-21', amount: '3573.00', text: 'VIREMENT' },
    );
    const waiting = await worklist();
    expect(waiting).toMatchObject([{ kind: 'suspense', amount: '3573.00' }]);
    const assignment = { role: 'operator', body: { type: 'payment', collectorId: 'SUD' } };
    await app.request('POST', `/v1/bank/movements/${waiting[0].subjectId}/assign`, assignment);
    await runUntil(app, '1999-04-21');
    expect(await worklist()).toEqual([]);
    expect(await app.report('statement')).toMatchObject([{ paidIn: '19056.00', surcharges: '8.93' }]);

    // At the year's end neither has pledged anything (art. 4-3), and the back office hears of it.
    morningOf('2000-01-01');
    await runUntil(app, '1999-12-31');
    const alerts = await received();
    expect(alerts.hooks).toMatchObject(Array(2).fill({ type: 'alert.opened', data: { kind: 'pledge_shortfall' } }));
    expect(alerts.mails).toMatchObject([{ to: ['gestion@soutien.example'], text: expect.stringContaining('NORD') }]);
    await pledgeAll(app, '2000-01-01');

    // One loan was signed where a thousand were expected, so most of the money goes back on 1 January (art. 7-2).
    morningOf('2000-01-03');
    await runUntil(app, '2000-01-02');
    await received();
    const refunds = await app.report('refunds');
    const [north, south] = refunds.map(({ amount }) => amount);
    expect(refunds.map(({ collectorId }) => collectorId)).toEqual(['NORD', 'SUD']);
    expect(Math.abs(cents(north) - 3 * cents(south))).toBeLessThan(4);

    const order = { role: 'operator', body: { kind: 'refunds', until: '2000-01-02' } };
    const { status, body } = await app.request('POST', '/v1/bank/orders', order);
    expect(status).toBe(202);
    const { approvalId } = body;
    const asked = await received();
    expect(asked.hooks).toMatchObject([{ type: 'approval.requested', data: { approvalId } }]);
    expect(asked.mails).toMatchObject([
      { to: ['gestion@soutien.example'], subject: expect.stringContaining(approvalId) },
    ]);
    expect(await worklist()).toMatchObject([{ kind: 'approval', subjectId: approvalId }]);
    expect((await app.request('GET', '/v1/bank/orders')).body.items).toEqual([]);

    const approve = (role) => app.request('POST', `/v1/approvals/${approvalId}/approve`, { role });
    expect((await approve('operator')).status).toBe(403);
    expect((await approve('approver')).status).toBe(201);
    const [{ subjectId: orderId }] = await worklist('unconfirmed_order');
    const { body: file } = await app.request('GET', `/v1/bank/orders/${orderId}/file`, { role: 'operator' });
    const valuesOf = (tag) => [...file.matchAll(new RegExp(`<${tag}[^>]*>([^<]+)<`, 'g'))].map(([, value]) => value);
    expect(file).toContain('urn:iso:std:iso:20022:tech:xsd:pain.001');
    expect(valuesOf('IBAN')).toEqual([FUND.iban, NORTH_IBAN, SOUTH_IBAN]);
    expect(valuesOf('InstdAmt')).toEqual([north, south]);

    // The statement confirms both transfers, and the bank then holds exactly the generation's level.
    morningOf('2000-01-04');
    const debit = (reference, k) => ({ date: '2000-01-03', amount: `-${refunds[k].amount}`, reference });
    await bankSays(...valuesOf('EndToEndId').map(debit));
    expect(await worklist()).toEqual([]);
    expect((await app.report('statement')).at(-1).closing).toBe(balance);
  });
});
