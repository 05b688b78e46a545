import type { CollectorCalled } from '../collectors/collector.events.js';
import type { PaymentRow } from '../collectors/collector.schemas.js';
import { Debt } from '../collectors/rules/debt.js';
import { splitStream, type NewEvent } from '../event-log/event.js';
import { Simulation } from '../fund/simulation.js';
import type { IncomeRow } from '../generations/generation.schemas.js';
import { addDays, dateOf, later, monthEnd, yearOf, type PlainDate } from '../kernel/dates.js';
import { Dice } from '../kernel/dice.js';
import { Money } from '../kernel/money.js';
import { declarationOf, termsOf } from '../loans/loan-rows.js';
import { inventLoan } from './invented-loans.js';
import { GENERATIONS, inventCollectors, inventHypotheses, inventRates } from './invented-market.js';

/** Takes the rows of a book, kind by kind. */
export type RowSink = (kind: string, rows: readonly object[]) => Promise<void> | void;

const YIELD_PCT = '2';
const LATE_PAYERS_PCT = 15;

/**
 * Invents a whole book, and gives the day on which its last generation closes. Collectors can only pay what they are
 * called for, so the book's life is first played in memory.
 */
export async function inventBook(loans: number, seed: number, sink: RowSink): Promise<PlainDate> {
  const dice = new Dice(seed);
  const simulation = new Simulation();
  await inventMarket(simulation, loans, dice, sink);

  const context = { rulesOn: simulation.fund.parameters.on, closedUntil: undefined, reinstate: false };
  for (let rank = 0; rank < loans; rank++) {
    const { loan: row, declarations } = inventLoan(rank, dice);
    const loan = simulation.loans.get(row.loanId);
    loan.register(termsOf(row), context);
    for (const declaration of declarations) loan.declare(declarationOf(declaration), context);
    simulation.enter(loan);
    await sink('loans', [row]);
    await sink('declarations', declarations);
  }

  for (let day = monthEnd(dateOf(GENERATIONS[0], 1, 1)); ; day = monthEnd(addDays(day, 1))) {
    const calls = (await simulation.closeUntil(day)).filter(({ type }) => type === 'collector.called.v1');
    const closures = simulation.fund.generations.all().map(({ closedOn }) => closedOn);
    if (closures.every((closedOn) => closedOn !== undefined)) return closures.reduce(later);
    await sink(
      'payments',
      calls.map((call) => pay(simulation, call as NewEvent<CollectorCalled>, day, dice)),
    );
    if (day.endsWith('-11-30')) await sink('income', earn(simulation, yearOf(day)));
  }
}

async function inventMarket(simulation: Simulation, loans: number, dice: Dice, sink: RowSink): Promise<void> {
  const { fund } = simulation;
  const rows = { rates: inventRates(dice), collectors: inventCollectors(), hypotheses: inventHypotheses(loans) };
  for (const row of rows.rates) fund.rates.observe(row, false);
  for (const { collectorId, ...row } of rows.collectors) fund.collectors.get(collectorId).weigh(row, false);
  for (const { generation, ...row } of rows.hypotheses) fund.generations.get(generation).hypothesise(row, false);
  for (const aggregate of [fund.rates, ...fund.collectors.all(), ...fund.generations.all()])
    simulation.enter(aggregate);
  for (const [kind, own] of Object.entries(rows)) await sink(kind, own);
}

/** Mostly on time; a late payer adds its surcharge. */
function pay(simulation: Simulation, call: NewEvent<CollectorCalled>, closed: PlainDate, dice: Dice): PaymentRow {
  const { id: collectorId } = splitStream(call.stream);
  const { callId, due, amount } = call.data;
  const delay = dice.chance(LATE_PAYERS_PCT) ? dice.between(1, 70) : -dice.between(0, 10);
  const date = later(addDays(due, delay), addDays(closed, 1));
  const debt = new Debt({ ...call.data, collectorId, issued: call.date });
  debt.accrue(date);
  const collector = simulation.fund.collectors.get(collectorId);
  const reference = `VIR-${collectorId}-${String(collector.payments.values().length + 1).padStart(4, '0')}`;
  const payment = { reference, collectorId, date, callId, amount: Money.of(amount).plus(debt.surcharge).toString() };
  collector.pay(payment, false, () => undefined);
  simulation.enter(collector);
  return payment;
}

function earn(simulation: Simulation, year: number): IncomeRow[] {
  const { generations, income } = simulation.fund;
  const rows = generations.all().flatMap(({ year: generation, level }) => {
    const amount = level.percent(YIELD_PCT);
    const reference = `INT-${generation}-${year}`;
    return amount.isPositive() ? { reference, generation, date: dateOf(year, 12, 30), amount: amount.toString() } : [];
  });
  for (const row of rows) income.earn(row, false);
  simulation.enter(income);
  return rows;
}
