import type { CallShare } from '../../collectors/rules/collector-facts.js';
import { Debt } from '../../collectors/rules/debt.js';
import type { Simulation } from '../../fund/simulation.js';
import { addDays, later, type PlainDate } from '../../kernel/dates.js';
import type { Dice } from '../../kernel/dice.js';
import type { Scenario } from '../scenario.schemas.js';

/** Has collectors pay each call in full, with its surcharge if they are late. */
export class Payers {
  /** The calls that no payment is entered for yet, and the day on which each is to be paid. */
  private readonly planned = new Map<Debt, PlainDate>();
  /** The payments that are known are taken to be all that a collector pays up to the last of them. */
  private readonly lastKnown = new Map<string, PlainDate>();
  private entered = 0;

  constructor(
    private readonly book: Simulation,
    private readonly latePayers: Scenario['latePayers'],
    private readonly from: PlainDate,
    private readonly dice: Dice,
  ) {
    for (const { id, payments } of book.fund.collectors.all()) {
      const dates = payments.values().map(({ date }) => date);
      this.lastKnown.set(id, dates.reduce(later, from));
    }
    for (const debt of book.fund.collectors.debts()) if (debt.isOpen) this.expect(debt.call);
  }

  expect({ collectorId, callId }: Pick<CallShare, 'collectorId' | 'callId'>): void {
    const debt = this.book.fund.collectors.get(collectorId).debts.get(callId);
    if (!debt) return;
    const day = addDays(debt.call.due, this.delayOf(collectorId));
    this.planned.set(debt, later(day, addDays(this.knownUntil(collectorId), 1)));
  }

  /** To be called before the days up to `until` are closed. */
  payUpTo(until: PlainDate): void {
    const { openDay } = this.book.fund.calendar;
    for (const debt of this.planned.keys()) if (!debt.isOpen) this.planned.delete(debt);
    const ready = [...this.planned].filter(([{ call }]) => this.knownUntil(call.collectorId) < openDay);
    // Every new payment makes the close work its ledger out again, so they are entered together, and late.
    if (ready.some(([, day]) => day <= until)) for (const [debt, day] of ready) this.pay(debt, day);
  }

  private pay(debt: Debt, date: PlainDate): void {
    const { collectorId, callId } = debt.call;
    const then = Object.assign(new Debt(debt.call), debt);
    then.accrue(date);
    const amount = then.principalUnpaid.plus(then.surchargeUnpaid).toString();
    const collector = this.book.fund.collectors.get(collectorId);
    // The tab keeps the reference apart from any that a user can enter.
    const reference = `forecast\t${++this.entered}`;
    collector.pay({ reference, collectorId, date, amount, callId }, false, () => undefined);
    this.book.enter(collector);
    this.planned.delete(debt);
  }

  private knownUntil(collectorId: string): PlainDate {
    return this.lastKnown.get(collectorId) ?? this.from;
  }

  private delayOf(collectorId: string): number {
    const habit =
      this.latePayers?.find((row) => row.collectorId === collectorId) ??
      this.latePayers?.find((row) => row.collectorId === undefined);
    return habit && this.dice.chance(Number(habit.chancePct ?? 100)) ? habit.days : 0;
  }
}
