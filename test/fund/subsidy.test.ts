import { subsidyCalculator } from '../../src/loans/subsidy.calculator.js';
import { proofs, runningDesk } from './desk.js';

const booked = (desk) => desk.events('loan.subsidy_booked').map(({ date, amount }) => [date, amount]);

describe('the worked examples of annex 1', () => {
  test.each([
    ['3000', 12, '2002-06', '2014-06', ['3.245', '3.213', '3.77'], '1445.56', '1445.56'],
    ['3600', 12, '2002-06', '2012-06', ['-0.3', '-0.1', '0.8'], '708.47', '708.47'],
    ['3600', 12, '2002-06', '2012-06', ['0', '0', '0'], '454.86', '454.86'],
    ['500', 2, '2001-08', '2002-06', ['2', '2.2', '4'], '16.07', '381.12'],
  ])('%s deferred over %i months', (deferred, months, paymentMonth, repaymentStart, rates, loss, subsidy) => {
    const [euribor3mPct, euribor12mPct, tmePct] = rates;
    const period = { deferred, months, repaymentMonths: months, firstMonth: '2001-06', paymentMonth, repaymentStart };
    expect(subsidyCalculator.run({ ...period, euribor3mPct, euribor12mPct, tmePct })).toMatchObject({ loss, subsidy });
  });
});

describe('booking (art. 2)', () => {
  // Twelve reductions of 250.00 from July 2001 to June 2002, repaid 144 months after July 2002: the first example.
  const fullPeriod = proofs('2001-05-10', 12);

  test('a period is booked once, at the end of the month after it', async () => {
    const desk = await runningDesk().loan().declare(fullPeriod).run('2003-12-31');
    expect(booked(desk)).toEqual([['2002-07-31', '1445.56']]);
  });

  test('a suspension does not earn the floor twice, but a gap of more than three months does', async () => {
    const resumed = (date) =>
      runningDesk()
        .loan({ instalment: '100.00' })
        .declare(proofs('2001-01-10', 1), { type: 'certificate', date })
        .run('2002-12-31');
    expect(booked(await resumed('2001-05-10')).map(([, amount]) => amount)).toEqual(['381.12', '0.00']);
    expect(booked(await resumed('2001-06-10')).map(([, amount]) => amount)).toEqual(['381.12', '381.12']);
  });

  test('a prepayment by the month of payment leaves only the floor, and a later one changes nothing', async () => {
    const prepaid = (date) => runningDesk().loan().declare(fullPeriod, { type: 'prepaid', date }).run('2003-12-31');
    expect(booked(await prepaid('2002-07-31'))).toEqual([['2002-07-31', '381.12']]);
    expect(booked(await prepaid('2002-08-01'))).toEqual([['2002-07-31', '1445.56']]);
  });

  test('a later change of term, or a transfer, leaves a booked subsidy as it stands', async () => {
    const desk = runningDesk().loan().declare(fullPeriod);
    desk.change({ type: 'new_term', date: '2003-01-01', termMonths: 120 });
    await desk.change({ type: 'transferred', date: '2003-02-01', lenderId: 'OTHER' }).run('2004-12-31');
    expect(booked(desk)).toEqual([['2002-07-31', '1445.56']]);
    expect(desk.view().lenderId).toBe('OTHER');
  });

  test('a late declaration takes a subsidy back at the next month end, and alerts on the undue sum', async () => {
    const lateReturn = { type: 'return_to_work', date: '2002-10-10', since: '2001-05-11' };
    const desk = await runningDesk().loan().declare(fullPeriod, lateReturn).run('2002-12-31');
    expect(booked(desk)).toEqual([
      ['2002-07-31', '1445.56'],
      ['2002-10-31', '-1445.56'],
    ]);
    expect(desk.events('loan.undue_found')).toMatchObject([{ date: '2002-10-10', total: '3000.00' }]);
    await desk.change({ type: 'undue_recovered', date: '2003-01-15', amount: '3000.00' }).run('2003-01-31');
    const ofLoan = (type) => desk.events(type).filter(({ stream }) => stream === 'loan-L1');
    expect([ofLoan('alert.opened')[0].date, ofLoan('alert.closed')[0].date]).toEqual(['2002-10-10', '2003-01-15']);
  });

  test('declarations entered after their days have closed are booked on the open day', async () => {
    const desk = await runningDesk().loan().run('2003-03-14');
    const before = desk.statement().filter(({ year }) => year <= 2002);
    await desk.declare(fullPeriod).run('2003-12-31');
    expect(booked(desk)).toEqual([['2003-03-15', '1445.56']]);
    expect(desk.statement().filter(({ year }) => year <= 2002)).toEqual(before);
  });

  test('a refusal is a decision of its day, with its article', async () => {
    const desk = await runningDesk().loan().declare(proofs('1999-09-10', 2)).run('1999-12-30');
    expect(desk.events('loan.claim_refused')).toMatchObject([
      { date: '1999-09-10', ground: 'too_early', explanation: { article: '1-3' } },
    ]);
  });

  test('a new floor applies to the periods paid from then on', async () => {
    const desk = runningDesk().parameter('subsidyFloor', '2002-01-01', '400.00').loan({ instalment: '100.00' });
    await desk.declare(proofs('2001-01-10', 1), proofs('2002-01-10', 1)).run('2002-12-31');
    expect(booked(desk).map(([, amount]) => amount)).toEqual(['381.12', '400.00']);
  });
});
