import { Desk, runningDesk } from './desk.js';

const [Q1, Q2] = ['1999-endowment-1', '1999-endowment-2'];
const PART = '6052.64';
const standing = (debt) => ({
  unpaid: String(debt.principalUnpaid),
  surcharge: String(debt.surcharge),
  surchargeUnpaid: String(debt.surchargeUnpaid),
  settled: debt.settledOn,
});
const level = (desk) => String(desk.fund.generations.get(1999).level);

describe('surcharges (art. 4-2)', () => {
  // 0.75 % of 6,052.64 is 45.3948.
  test.each([
    ['1999-03-31', '0.00'],
    ['1999-04-01', '45.39'],
    ['1999-04-30', '45.39'],
    ['1999-05-01', '90.79'],
    ['1999-05-31', '90.79'],
    ['1999-06-01', '136.18'],
  ])('a call due on 31 March and paid on %s bears %s', async (date, surcharge) => {
    const desk = await runningDesk().pay('A', date, PART).run('1999-06-29');
    expect(standing(desk.debt('A', Q1))).toMatchObject({ surcharge, settled: date });
  });

  test('one cent short bears the surcharge of the whole call, until it is written off', async () => {
    const desk = await runningDesk().pay('A', '1999-03-31', '6052.63').run('1999-04-10');
    await desk.adjust({ collectorId: 'A', date: '1999-04-20', type: 'write_off', callId: Q1 }).run('1999-06-29');
    expect(standing(desk.debt('A', Q1))).toEqual({
      unpaid: '0.00',
      surcharge: '45.39',
      surchargeUnpaid: '45.39',
      settled: '1999-04-20',
    });
    expect(level(desk)).toBe('6052.63');
  });

  test('a waiver gives up no more than is unpaid', async () => {
    const desk = await runningDesk().pay('A', '1999-04-02', PART).run('1999-04-10');
    const waiver = { collectorId: 'A', date: '1999-04-20', type: 'waiver', callId: Q1 };
    expect(() => desk.adjust({ ...waiver, amount: '45.40' })).toThrow('45.39');
    await desk.adjust(waiver).pay('A', '1999-04-20', '100.00').run('1999-04-30');
    expect([standing(desk.debt('A', Q1)).surchargeUnpaid, String(desk.debt('A', Q2).principalPaid)]).toEqual([
      '0.00',
      '100.00',
    ]);
  });

  test('an on-time payment entered late reverses its surcharge on the open day', async () => {
    const desk = await runningDesk().run('1999-05-09');
    await desk.pay('A', '1999-03-30', PART).run('1999-05-20');
    expect(desk.events('collector.surcharged').map(({ date, amount }) => [date, amount])).toEqual([
      ['1999-04-01', '45.39'],
      ['1999-05-01', '45.40'],
      ['1999-05-10', '-90.79'],
    ]);
    expect(desk.debt('A', Q1).settledOn).toBe('1999-03-30');
  });
});

describe('payments', () => {
  test('settle principal that is due, then surcharges, then principal not yet due', async () => {
    const desk = await runningDesk().pay('A', '1999-04-15', '6200.00').run('1999-04-30');
    expect(desk.statement()[0]).toMatchObject({ paidIn: '6154.61', surcharges: '45.39' });
    expect(String(desk.debt('A', Q2).principalPaid)).toBe('101.97');
  });

  test('that name a call settle it first', async () => {
    const desk = await runningDesk().pay('A', '1999-04-15', PART, Q2).run('1999-04-30');
    expect([desk.debt('A', Q1).settledOn, desk.debt('A', Q2).settledOn]).toEqual([undefined, '1999-04-15']);
  });

  test("leave a credit outside the level, which reaches a sizing's call the day after", async () => {
    const desk = await runningDesk().pay('A', '1999-02-01', '25000.00').run('1999-03-10');
    expect(level(desk)).toBe('0.00');
    await desk.run('1999-03-11');
    expect([level(desk), String(desk.fund.collectors.get('A').credit)]).toEqual(['24210.56', '789.44']);
  });

  test('can be paid back, up to the credit', async () => {
    const desk = await runningDesk().pay('A', '1999-02-01', '25000.00').run('1999-03-31');
    const refund = { collectorId: 'A', date: '1999-04-02', type: 'credit_refund' };
    expect(() => desk.adjust({ ...refund, amount: '789.45' })).toThrow('789.44');
    await desk.adjust({ ...refund, amount: '789.44' }).run('1999-04-30');
    expect(String(desk.fund.collectors.get('A').credit)).toBe('0.00');
  });
});

describe('weights (art. 4-1) and mergers', () => {
  const two = () => new Desk().rates().collector('A', '3').collector('B', '1').hypotheses(1999, '1999-03-10');
  const merger = { collectorId: 'B', date: '1999-06-01', type: 'merger', successorId: 'A' };
  const weights = (desk, day) =>
    Object.fromEntries([...desk.fund.collectors.weightsOn(day)].map(([id, w]) => [id, `${w}`]));

  test('a call is shared by the weights of its day', async () => {
    const desk = await two().collector('B', '3', '1999-03-11').run('1999-03-31');
    expect([desk.debt('A', Q1).call.amount, desk.debt('B', Q1).call.amount]).toEqual(['4539.48', '1513.16']);
  });

  test('a merger moves weight, debts, credit and payment history to the successor', async () => {
    const desk = await two().pay('A', '1999-03-20', '30000.00').pay('B', '1999-03-20', '1513.16').run('1999-05-31');
    await desk.adjust(merger).collector('A', '5', '2000-01-01').run('1999-06-01');
    expect(desk.debt('B', Q2).settledOn).toBe('1999-06-01');
    expect([...desk.fund.collectors.principalPaid(1999, '1999-06-01')].map(String)).toEqual(['A,24210.56']);
    expect(['1999-05-31', '1999-06-01', '2000-01-01'].map((day) => weights(desk, day))).toEqual([
      { A: '3', B: '1' },
      { A: '4' },
      { A: '5' },
    ]);
  });

  test('mergers cannot go round in a circle', () => {
    const back = { ...merger, collectorId: 'A', successorId: 'B', date: '1999-05-01' };
    expect(() => two().adjust(merger).adjust(back)).toThrow('its own successor');
  });
});
