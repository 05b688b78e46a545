import { CorrectFact } from '../../src/book/correct-fact.js';
import { GoLive } from '../../src/calendar/go-live.js';
import { claimThreeMonths, inventBook, LOAN, pledgeAll } from '../back-office/invented-book.js';
import { SetClock, startApp } from '../support/app.js';
import { runUntil } from '../support/book.js';
import { soutien } from '../support/command.js';

const clock = new SetClock('2000-11-21T09:00:00Z');
let app;
beforeAll(async () => {
  app = await startApp({ clock });
});
afterAll(() => app.close());

const read = async (query = '') => (await app.request('GET', `/v1/worklist?${query}`, { role: 'auditor' })).body;
const itemsOf = async (kind) => (await read(`kind=${kind}`)).items;
const rates = (month) => ({ month, euribor3mPct: '3', euribor12mPct: '3.2', tmePct: '4.5' });

describe('the worklist, along the life of a book', () => {
  it('is empty for an empty book', async () => {
    expect(await read()).toEqual({ total: 0, counts: [], items: [] });
  });

  it('lists a collector from the day after its due date, until its money is entered', async () => {
    await inventBook(app, { rateMonths: 10 });
    await app.record('payments', { reference: 'V1', collectorId: 'NORD', date: '1999-03-30', amount: '14292.00' });
    await runUntil(app, '1999-03-30');
    expect(await read()).toMatchObject({ day: '1999-03-31', total: 0 });

    await runUntil(app, '1999-04-10');
    // 0.75 % of 1,191.00 is 8.93.
    expect((await read()).items).toMatchObject([
      {
        kind: 'late_collector',
        subject: 'collector',
        subjectId: 'SUD',
        date: '1999-04-01',
        amount: '1199.93',
        details: { callId: '1999-endowment-1', principal: '1191.00', surcharge: '8.93' },
      },
    ]);
    await app.record('payments', { reference: 'V2', collectorId: 'SUD', date: '1999-04-11', amount: '4772.93' });
    expect((await read()).total).toBe(0);
    expect((await read('asOf=1999-04-05')).counts).toEqual([{ kind: 'late_collector', count: 1, amount: '1199.93' }]);
  });

  it("asks for last month's rates and announces a sizing, before either holds the run up", async () => {
    await app.record('rates', { month: '1999-11', tmePct: '4.5' });
    await runUntil(app, '1999-12-02');
    expect((await read()).items).toMatchObject([
      { kind: 'missing_rate', subjectId: '1999-11', details: { series: 'euribor3mPct,euribor12mPct' } },
      { kind: 'revision_due', subjectId: '1999', date: '1999-12-31', details: { sizing: 'corrected' } },
    ]);
    await app.record('rates', rates('1999-11'));
  });

  it('puts a stopped run first, with the rate that it waits for, and other alerts after', async () => {
    await runUntil(app, '2000-02-01');
    expect((await read()).items).toMatchObject([
      { kind: 'run_stopped', subject: 'calendar', date: '2000-01-01' },
      { kind: 'missing_rate', subjectId: '1999-12' },
      ...Array(2).fill({ kind: 'other_alert', subject: 'pledge', details: { alert: 'pledge_shortfall' } }),
    ]);
    await pledgeAll(app, '2000-01-10');
    const year = ['01', '02', '03', '04', '05', '06', '07', '08', '09', '10'].map((month) => rates(`2000-${month}`));
    await app.record('rates', rates('1999-12'), ...year);
    await runUntil(app, '2000-02-01');
    expect((await read()).total).toBe(0);
  });

  it('counts every undue sum, and pages them without losing one when another is recovered', async () => {
    const ids = ['P-2', 'P-3', 'P-4'];
    for (const loanId of ids) {
      await app.record('loans', { ...LOAN, loanId });
      await claimThreeMonths(app, loanId);
      // Work resumed in time to stop the instalment of 5 October.
      const declaration = { loanId, date: '2000-11-10', type: 'return_to_work', borrower: 1, since: '2000-08-10' };
      await app.record('declarations', declaration);
    }
    await runUntil(app, '2000-11-15');
    const first = await read('kind=undue_sum&limit=2');
    expect(first.counts).toContainEqual({ kind: 'undue_sum', count: 3, amount: '900.00' });

    const loanId = first.items[1].subjectId;
    const recovery = { loanId, date: '2000-11-16', type: 'undue_recovered', amount: '300.00', reason: 'Cheque' };
    await app.record('loan-changes', recovery);
    await runUntil(app, '2000-11-16');
    const second = await read(`kind=undue_sum&limit=2&cursor=${first.nextCursor}`);
    expect([...first.items, ...second.items].map(({ subjectId }) => subjectId).sort()).toEqual(ids);
    expect(second.counts).toContainEqual({ kind: 'undue_sum', count: 2, amount: '600.00' });
    expect(second.nextCursor).toBeUndefined();
  });

  it('shows how far a generation is below its minimum', async () => {
    await app.submit(CorrectFact, { kind: 'payments', key: { reference: 'V1' }, reason: 'The bank took it back' });
    await runUntil(app, '2000-11-17');
    const [{ closing, minimum }] = await app.report('statement', { where: 'year=2000' });
    expect(await itemsOf('minimum_level')).toMatchObject([
      { subjectId: '1999', amount: (minimum - closing).toFixed(2), details: { level: closing, minimum } },
    ]);
  });

  it("lists a request until it is decided, on today's date once the book is live", async () => {
    await app.submit(GoLive, {});
    const body = { collectorId: 'SUD', name: 'Sud', from: '2001-01-01', weight: '2' };
    const { approvalId } = (await app.request('POST', '/v1/collectors', { role: 'operator', body })).body;
    expect(await read('kind=approval')).toMatchObject({
      day: '2000-11-21',
      items: [{ subject: 'approval', subjectId: approvalId, details: { requestedBy: 'test-operator' } }],
    });
    await app.request('POST', `/v1/approvals/${approvalId}/approve`, { role: 'approver' });
    expect(await itemsOf('approval')).toEqual([]);
  });

  it('is printed by the command', async () => {
    const env = { DATABASE_URL: app.databaseUrl };
    const { status, stdout } = await soutien(['worklist', '--as-of', '2000-11-16'], { env });
    expect(status).toBe(0);
    expect(stdout).toMatch(/^undue_sum +2 +600\.00$/m);
  });

  it.each(['kind=urgent', 'cursor=3', 'limit=0'])('refuses %s', async (query) => {
    expect(await read(query)).toMatchObject({ status: 422, field: query.split('=')[0] });
  });
});
