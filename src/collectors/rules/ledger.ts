import { compareText, getOrAdd } from '../../kernel/collections.js';
import { addDays, earliest, type PlainDate } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';
import { Account } from './account.js';
import type { Adjustment, CallShare, Payment } from './collector-facts.js';
import { Debt } from './debt.js';
import { Mergers } from './weights.js';

interface LedgerDay {
  readonly debts: Debt[];
  readonly payments: Payment[];
  readonly adjustments: Adjustment[];
}

/**
 * Every collector's account, worked out day by day from calls, payments and adjustments. It only moves forward: a fact
 * that arrives late takes a new ledger, whose differences from the books are then booked.
 */
export class Ledger {
  readonly mergers: Mergers;
  /** The debts that changed since the caller last took them out. */
  readonly changed = new Set<Debt>();
  private readonly debts = new Map<string, Debt>();
  /** Those that the days posted so far have reached, and that are not paid off. */
  private readonly open = new Set<Debt>();
  private readonly toCome = new Set<Debt>();
  private readonly accounts = new Map<string, Account>();
  private readonly days = new Map<PlainDate, LedgerDay>();
  /** The keys of `days`, last first. */
  private upcoming: PlainDate[] | undefined;

  constructor(calls: readonly CallShare[], payments: readonly Payment[], adjustments: readonly Adjustment[]) {
    this.mergers = new Mergers(adjustments);
    for (const call of calls) this.addCall(call);
    for (const payment of payments.toSorted((a, b) => compareText(a.reference, b.reference))) {
      this.dayOf(payment.date).payments.push(payment);
    }
    for (const adjustment of adjustments) this.dayOf(adjustment.date).adjustments.push(adjustment);
  }

  /** Credit reaches an annual call on its day of issue. The others are issued after the day's payments. */
  addCall(call: CallShare): void {
    const debt = new Debt(call);
    this.debts.set(`${call.callId} ${call.collectorId}`, debt);
    this.toCome.add(debt);
    this.changed.add(debt);
    this.dayOf(call.kind === 'annual' ? call.issued : addDays(call.issued, 1)).debts.push(debt);
  }

  debtOf(collectorId: string, callId: string | undefined): Debt | undefined {
    return this.debts.get(`${callId ?? ''} ${collectorId}`);
  }

  openDebts(): Debt[] {
    return [...this.open, ...this.toCome].filter((debt) => debt.isOpen);
  }

  creditOf(collectorId: string): Money {
    return this.accounts.get(collectorId)?.credit ?? Money.ZERO;
  }

  nextDay(): PlainDate | undefined {
    return earliest([this.sortedDays().at(-1), ...[...this.open].map((debt) => debt.nextSurchargeDay)]);
  }

  advanceTo(day: PlainDate): void {
    const days = this.sortedDays();
    for (let next = days.at(-1); next && next <= day; next = days.at(-1)) {
      for (const debt of this.dayOf(next).debts) if (this.toCome.delete(debt)) this.open.add(debt);
      this.accrue(next);
      this.post(next, this.dayOf(next));
      this.days.delete(next);
      days.pop();
    }
    this.accrue(day);
  }

  private accrue(day: PlainDate): void {
    for (const debt of this.open) {
      if (debt.accrue(day)) this.changed.add(debt);
      if (!debt.isOpen) this.open.delete(debt);
    }
  }

  /** A waiver comes before the day's money, which must not pay what is waived; a write-off takes what that leaves. */
  private post(day: PlainDate, { debts, payments, adjustments }: LedgerDay): void {
    const touched = new Set<Account>();
    const accountOf = (collectorId: string): Account => {
      const holder = this.mergers.holderOf(collectorId, day);
      const account = getOrAdd(this.accounts, holder, () => new Account((debt) => this.changed.add(debt)));
      touched.add(account);
      return account;
    };
    const each = (type: Adjustment['type'], apply: (adjustment: Adjustment, debt: Debt | undefined) => void): void => {
      for (const adjustment of adjustments) {
        const debt = this.debtOf(adjustment.collectorId, adjustment.callId);
        if (adjustment.type === type) apply(adjustment, debt && debt.call.issued <= day ? debt : undefined);
      }
    };

    each('merger', ({ collectorId }) => {
      const absorbed = this.accounts.get(collectorId);
      if (absorbed) accountOf(collectorId).absorb(absorbed);
      this.accounts.delete(collectorId);
    });
    for (const debt of debts) accountOf(debt.call.collectorId).owe([debt]);
    each('waiver', (waiver, debt) => {
      if (debt) accountOf(waiver.collectorId).waive(debt, waiver);
    });
    for (const payment of payments) accountOf(payment.collectorId).receive(payment);
    for (const account of touched) account.settle(day);
    each('write_off', ({ collectorId }, debt) => {
      if (debt) accountOf(collectorId).writeOff(debt, day);
    });
    each('credit_refund', ({ collectorId, amount = '0' }) => {
      const account = accountOf(collectorId);
      account.credit = account.credit.minus(Money.of(amount));
    });
  }

  private dayOf(day: PlainDate): LedgerDay {
    return getOrAdd(this.days, day, () => {
      this.upcoming = undefined;
      return { debts: [], payments: [], adjustments: [] };
    });
  }

  private sortedDays(): PlainDate[] {
    return (this.upcoming ??= [...this.days.keys()].sort().reverse());
  }
}
