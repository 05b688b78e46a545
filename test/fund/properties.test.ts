import fc from 'fast-check';
import { FundClose } from '../../src/fund/fund-close.js';
import { range } from '../../src/kernel/collections.js';
import { addDays, addMonths, monthEnd } from '../../src/kernel/dates.js';
import { Decimal, fromPercent } from '../../src/kernel/decimal.js';
import { Money } from '../../src/kernel/money.js';
import { Refusal } from '../../src/kernel/refusal.js';
import { packSnapshot, unpackSnapshot } from '../../src/loans/packed-snapshot.js';
import { Desk, HYPOTHESES, proofs } from './desk.js';

const SEEDED = { seed: 19990204 };
const END = '2006-12-31';

const day = (days = 2200) => fc.integer({ min: 0, max: days }).map((offset) => addDays('1999-08-01', offset));
const amount = (min, max) =>
  fc.integer({ min: min * 100, max: max * 100 }).map((cents) => String(Money.ofCents(BigInt(cents))));
const borrower = fc.integer({ min: 1, max: 3 });

const episode = fc
  .tuple(day(1500), fc.integer({ min: 1, max: 16 }), borrower, fc.nat(20), fc.option(fc.nat(200)))
  .map(([date, count, rank, gap, lateBy]) => {
    const end = addDays(addMonths(date, count), 3);
    const resumed =
      lateBy === null ? [] : { type: 'return_to_work', date: end, since: addDays(end, -lateBy), borrower: rank };
    return [proofs(date, count, rank).filter((_, month) => month === 0 || month !== gap), resumed].flat();
  });

const amendment = fc
  .tuple(
    fc.constantFrom('apl', 'instalment', 'stop', 'prepaid'),
    day(),
    fc.integer({ min: -200, max: 60 }),
    amount(1, 700),
  )
  .map(([type, date, shift, sum]) => ({ type, date, since: addDays(date, shift), amount: sum }));

const loan = fc.record({
  terms: fc.record({
    borrowers: fc.constant(3),
    firstDueDate: fc.constantFrom('1999-07-05', '1999-07-31', '1999-06-30'),
    termMonths: fc.integer({ min: 20, max: 60 }),
    frequency: fc.constantFrom('monthly', 'quarterly'),
    instalment: amount(100, 900),
    ptzInstalment: amount(20, 200),
    ptzFirstDueDate: day(600),
    ptzTermMonths: fc.integer({ min: 1, max: 40 }),
  }),
  declarations: fc
    .tuple(fc.array(episode, { maxLength: 4 }), fc.array(amendment, { maxLength: 3 }))
    .map((all) => all.flat(2)),
});

const book = fc.record({
  loans: fc.array(loan, { minLength: 1, maxLength: 3 }),
  weights: fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 3, maxLength: 3 }),
  payments: fc.array(fc.tuple(fc.constantFrom('A', 'B', 'C'), day(), amount(1, 1500)), { maxLength: 25 }),
  income: fc.array(fc.tuple(day(), amount(0, 50), fc.constantFrom(1999, undefined)), { maxLength: 4 }),
});

/** The book's dated facts, each as a date and the way to enter it. Those that clash are left out. */
function factsOf({ loans, payments, income }) {
  const declarations = loans.flatMap(({ declarations: own }, index) =>
    own.map((row) => ({ ...row, loanId: `L${index}` })),
  );
  const unique = new Map(declarations.map((row) => [[row.loanId, row.date, row.type, row.borrower].join(), row]));
  return [
    ...[...unique.values()].map((row) => ({ date: row.date, enter: (desk) => desk.declare(row) })),
    ...payments.map(([id, date, sum], index) => {
      const payment = { reference: `P${index}`, collectorId: id, date, amount: sum };
      return {
        date,
        enter: (desk) => desk.on(desk.fund.collectors.get(id), (payer) => payer.pay(payment, false, () => {})),
      };
    }),
    ...income.map(([date, sum, year], index) => ({ date, enter: (desk) => desk.earn(`I${index}`, date, sum, year) })),
  ];
}

function open({ loans, weights }) {
  const desk = new Desk()
    .rates()
    .hypotheses(1999, '1999-03-10', { ...HYPOTHESES, loans: 3, meanYears: '4', unemploymentPct: '20' });
  for (const [index, id] of ['A', 'B', 'C'].entries()) desk.collector(id, String(weights[index]));
  for (const [index, { terms }] of loans.entries()) desk.loan({ ...terms, loanId: `L${index}` });
  return desk;
}

function loaded(drawn) {
  const desk = open(drawn);
  for (const { enter } of factsOf(drawn)) enter(desk);
  return desk;
}

const FACTS = /\.(observed|weighted|hypothesised|registered|declared|paid|earned)\./;
const decisions = ({ log }) => log.filter(({ type }) => !FACTS.test(type)).map(({ version, ...event }) => event);
const total = (items, field = 'amount') => Money.sum(items.map((item) => Money.of(String(item[field]))));
const holds = (numRuns, check) => fc.assert(fc.asyncProperty(book, check), { ...SEEDED, numRuns });

test('money is conserved, and shares add up', () =>
  holds(20, async (drawn) => {
    const desk = await loaded(drawn).run(END);
    const { generations, collectors } = desk.fund;
    const subsidies = desk.simulation.loans.all().flatMap(({ state }) => state.booked ?? []);
    const refunds = desk.events('generation.refunded');
    const cameIn = Money.sum(drawn.payments.map(([, , sum]) => Money.of(sum))).plus(
      total(desk.events('generation.income_credited')),
    );
    const isHeld = generations.get(1999).level.plus(total(collectors.all(), 'credit'));
    expect(isHeld.plus(total(subsidies, 'subsidy')).plus(total(refunds))).toEqual(cameIn);
    expect(desk.statement().at(-1).closing).toBe(String(generations.get(1999).level));

    for (const { shares, amount: refunded } of refunds) expect(String(total(shares))).toBe(refunded);
    const shares = desk.events('collector.called');
    for (const call of desk.events('generation.called')) {
      expect(String(total(shares.filter(({ callId }) => callId === call.callId)))).toBe(call.amount);
    }
  }));

test('rights never exceed twelve months, and what is deferred is what is repaid', () =>
  holds(60, async (drawn) => {
    const desk = loaded(drawn);
    for (const index of range(drawn.loans.length)) {
      const view = desk.view(END, `L${index}`);
      expect(view.periods.reduce((months, period) => months + period.months, 0)).toBeLessThanOrEqual(12);
      expect(total(view.repayments)).toEqual(total(view.reducedInstalments, 'reduction'));
    }
  }));

test('skipping idle days and untouched loans decides what reviewing every loan on every day does', () =>
  holds(4, async (drawn) => {
    const thorough = loaded(drawn);
    const { fund, loans } = thorough.simulation;
    const close = new FundClose(fund, loans, (events) => thorough.log.push(...events));
    for (let date = '1999-01-01'; date <= END; date = addDays(date, 1)) {
      for (const each of loans.all()) loans.add(each, date);
      await close.close(date);
    }
    expect(decisions(await loaded(drawn).run(END))).toEqual(decisions(thorough));
  }));

test('entering facts month by month gives the books of loading them all at once', () =>
  holds(12, async (drawn) => {
    const stepwise = open(drawn);
    let waiting = factsOf(drawn);
    for (let end = '1999-01-31'; end <= END; end = monthEnd(addDays(end, 1))) {
      for (const { enter } of waiting.filter(({ date }) => date <= end)) enter(stepwise);
      waiting = waiting.filter(({ date }) => date > end);
      await stepwise.run(end);
    }
    expect(decisions(stepwise)).toEqual(decisions(await loaded(drawn).run(END)));
  }));

test('declarations entered late, in any order, end in the same subsidies', () =>
  holds(12, async (drawn) => {
    const subsidies = ({ simulation }) => simulation.loans.all().map(({ state }) => state.booked ?? []);
    const unpaid = { ...drawn, payments: [] };
    const late = await open(unpaid).run('2005-12-31');
    for (const [index, { enter }] of factsOf(unpaid).reverse().entries()) {
      enter(late);
      if (index % 7 === 0) await late.run(addDays(late.fund.calendar.closedUntil, 1));
    }
    expect(subsidies(await late.run(END))).toEqual(subsidies(await loaded(unpaid).run(END)));
  }));

test('a packed snapshot is the loan that was packed', () =>
  holds(12, async (drawn) => {
    for (const { snapshot } of (await loaded(drawn).run('2003-06-30')).simulation.loans.all()) {
      const filled = Object.entries(snapshot).filter(([, part]) => part !== undefined && part.length !== 0);
      expect(unpackSnapshot(packSnapshot(snapshot))).toMatchObject(Object.fromEntries(filled));
    }
  }));

test('a percentage in whole numbers rounds as the decimal library does', () => {
  const rate = fc.integer({ min: 0, max: 2_000_000 }).map((units) => new Decimal(units).div(10_000).toString());
  const agrees = fc.property(amount(-100_000, 100_000), fc.oneof(rate, fc.constant('50')), (sum, percent) => {
    expect(Money.of(sum).percent(percent)).toEqual(Money.of(sum).scaled(fromPercent(percent)));
  });
  fc.assert(agrees, { ...SEEDED, numRuns: 2000 });
});

test('a clash between two facts is a refusal, never a silent overwrite', () => {
  const desk = new Desk().loan().declare({ type: 'apl', date: '2001-01-01', amount: '10.00' });
  expect(() => desk.declare({ type: 'apl', date: '2001-01-01', amount: '11.00' })).toThrow(Refusal);
});
