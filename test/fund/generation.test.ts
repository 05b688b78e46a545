import { Money } from '../../src/kernel/money.js';
import { Desk, HYPOTHESES, proofs, runningDesk } from './desk.js';

const calls = (desk, kind) =>
  desk
    .events('generation.called')
    .filter((call) => call.kind === kind)
    .map(({ date, due, amount }) => [date, due, amount]);
const of1999 = (desk) => desk.fund.generations.get(1999);
const paidUp = () => runningDesk().pay('A', '1999-03-20', '100000.00');

describe('sizing (art. 3)', () => {
  test('gives the published costs of generation 1999', async () => {
    const [{ years, late }] = (await runningDesk().run('1999-03-10')).events('generation.sized');
    expect(years.slice(0, 3).map(({ cost }) => cost)).toEqual(['6672.74', '6042.84', '5442.65']);
    expect([years.find(({ year }) => year === 2008).cost, late]).toEqual(['2907.10', false]);
  });

  test('late hypotheses give a late sizing, and past quarters fall due at the next quarter end', async () => {
    const desk = await new Desk().collector('A', '1').hypotheses(2000, '2000-07-15').run('2000-07-31');
    expect(desk.events('generation.sized')).toMatchObject([{ date: '2000-07-15', late: true }]);
    expect(calls(desk, 'endowment').map(([, due]) => due)).toEqual([
      '2000-09-30',
      '2000-09-30',
      '2000-09-30',
      '2000-12-31',
    ]);
  });

  test('an extra revision counts for refunds, and not for suspension', async () => {
    const desk = paidUp().loan().declare({ type: 'prepaid', date: '2001-06-01' }).loan({ loanId: 'L2' });
    const agreement = { date: '2001-12-31', stateAgreement: 'S', ueslAgreement: 'U', reason: 'Few loans' };
    await desk.on(of1999(desk), (generation) => generation.agreeRevision(agreement, false)).run('2002-01-01');
    const [, corrected, extra] = desk.events('generation.sized');
    const costIn = (type) => desk.events(type).at(-1).explanation.inputs.costToCome;
    expect([extra.kind, costIn('generation.refunded')]).toEqual(['extra', extra.costToCome]);
    const later = corrected.years.filter(({ year }) => year >= 2002).map(({ cost }) => Money.of(cost));
    expect(costIn('generation.year_funded')).toBe(String(Money.sum(later)));
  });

  test('an endowment that was too large is set against the following calls', async () => {
    const desk = await runningDesk().loan().run('2001-01-01');
    expect(calls(desk, 'annual')).toEqual([]);
    const [{ contribution, adjustment }] = desk.events('generation.contribution_set');
    const carried = (years) => String(Money.of(adjustment).plus(Money.of(contribution).times(years)));
    expect(desk.events('generation.year_funded').map((funded) => funded.carried)).toEqual([carried(1), carried(2)]);
  });

  test('MaxSub is computed each 1 January, and each quarter of n + 8', async () => {
    const desk = await paidUp().loan().run('2008-06-30');
    const dates = desk.events('generation.minimum_set').map(({ date }) => date);
    expect(dates.slice(6)).toEqual([
      '2006-01-01',
      '2007-01-01',
      '2007-04-01',
      '2007-07-01',
      '2007-10-01',
      '2008-01-01',
    ]);
  });
});

describe('a missing input', () => {
  test.each([
    ['a weight', () => new Desk().hypotheses(1999, '1999-03-10'), /no collector has a weight above zero on 1999-03-10/],
    ['hypotheses', () => new Desk().rates().collector('A', '1').loan(), /generation 1999 has no hypothesis for loans/],
    [
      'one hypothesis',
      () => new Desk().hypotheses(1999, '1999-03-10', { ...HYPOTHESES, tmePct: undefined }),
      /no hypothesis for tme_pct dated/,
    ],
    ['a rate', () => new Desk().collector('A', '1').hypotheses(1999, '1999-03-10').loan(), /TME for 1999-12/],
  ])('such as %s is named', async (_, desk, message) => {
    await expect(desk().run('2000-01-01')).rejects.toThrow(message);
  });
});

describe('the minimum level (art. 6)', () => {
  test('a subsidy is booked beyond the level, opens an alert and is called for, once', async () => {
    const desk = runningDesk().loan().declare(proofs('2001-05-10', 12));
    await desk.run('2002-12-31');
    const exceptional = calls(desk, 'exceptional');
    const { minimum } = of1999(desk);
    expect(desk.statement().at(-1)).toMatchObject({ closing: '-1445.56', advanced: '1445.56' });
    expect(exceptional.at(-1).slice(0, 2)).toEqual(['2002-07-31', '2002-10-31']);
    expect(Money.sum(exceptional.map(([, , amount]) => Money.of(amount)))).toEqual(minimum.plus(Money.of('1445.56')));
    await desk.pay('A', '2003-02-01', '50000.00').run('2003-02-01');
    expect(['alert.opened', 'alert.closed'].map((type) => desk.events(type).map(({ date }) => date))).toEqual([
      ['2000-01-01'],
      ['2003-02-01'],
    ]);
  });

  test('a shortfall below the smallest amount is not called', async () => {
    const desk = await runningDesk()
      .parameter('smallestExceptionalCall', '1999-01-01', '1000.00')
      .loan()
      .run('2000-06-30');
    expect([calls(desk, 'exceptional'), desk.events('alert.opened').length]).toEqual([[], 1]);
  });
});

describe('income', () => {
  test('with no generation is shared by positive levels, and waits while there is none', async () => {
    const desk = runningDesk().hypotheses(2000, '1999-12-15').earn('I1', '1999-03-15', '9.00');
    desk.pay('A', '1999-03-20', '291.00', '1999-endowment-1').earn('I2', '2000-01-05', '100.00', 2000);
    await desk.loan().earn('I3', '2000-01-06', '40.00').run('2000-01-31');
    expect(desk.events('generation.income_credited').map(({ date, stream, amount }) => [date, stream, amount])).toEqual(
      [
        ['1999-03-20', 'generation-1999', '9.00'],
        ['2000-01-05', 'generation-2000', '100.00'],
        ['2000-01-06', 'generation-1999', '30.00'],
        ['2000-01-06', 'generation-2000', '10.00'],
      ],
    );
  });
});

describe('closure (art. 7)', () => {
  // The last instalment is in June 2014. Twelve deferred months are repaid by June 2015.
  const relieved = () => paidUp().loan().declare(proofs('2001-05-10', 12));

  test('waits for the last deferred repayment, and refunds the whole level', async () => {
    const desk = await relieved().run('2020-12-31');
    expect(of1999(desk).closedOn).toBe('2016-01-01');
    expect(desk.statement().at(-1)).toMatchObject({ year: 2016, closing: '0.00', minimum: '0.00' });
  });

  test('waits for an unpaid call', async () => {
    const desk = await runningDesk().loan({ termMonths: 12 }).run('2003-06-30');
    expect(of1999(desk).closedOn).toBeUndefined();
    expect(of1999(await desk.pay('A', '2003-07-01', '50000.00').run('2004-01-01')).closedOn).toBe('2004-01-01');
  });

  test('a fact that would move its money waits as an alert until it is reopened', async () => {
    const desk = await relieved().run('2016-06-30');
    desk.declare({ type: 'return_to_work', date: '2016-07-10', since: '2001-05-11' });
    await desk.earn('I1', '2016-08-01', '10.00', 1999).run('2017-03-31');
    const waiting = desk.events('alert.opened').filter(({ kind }) => /closed_generation|income_waiting/.test(kind));
    expect([waiting.map(({ date }) => date), String(of1999(desk).level)]).toEqual([
      ['2016-07-31', '2016-08-01'],
      '0.00',
    ]);

    await desk
      .on(of1999(desk), (generation) => generation.reopen('2017-04-01', 'Subsidy to take back'))
      .run('2019-01-01');
    expect(desk.statement().slice(-2)).toMatchObject([
      { year: 2017, subsidies: '-1445.56', income: '10.00', closing: '1455.56' },
      { year: 2018, refunds: '1455.56', closing: '0.00' },
    ]);
    expect(of1999(desk).closedOn).toBe('2018-01-01');
  });
});
