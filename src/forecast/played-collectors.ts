import { Collectors } from '../collectors/collectors.js';
import type { Payment } from '../collectors/rules/collector-facts.js';
import type { Debt } from '../collectors/rules/debt.js';
import { Ledger } from '../collectors/rules/ledger.js';
import { addDays, type PlainDate } from '../kernel/dates.js';
import { Money } from '../kernel/money.js';

/**
 * The close works its ledger out again after each new payment, and a run enters hundreds. Where the past cannot change,
 * this ledger starts from the balances brought forward instead of the first call.
 */
export class PlayedCollectors extends Collectors {
  /** A day up to which the books are known to agree with the ledger. */
  agreedUpTo: PlainDate | undefined;

  override newLedger(): Ledger {
    return (this.agreedUpTo && this.broughtForward(this.agreedUpTo)) ?? super.newLedger();
  }

  /** Whether nothing dated up to the day is waiting to be booked. */
  agreeOn(day: PlainDate): boolean {
    const ledger = super.newLedger();
    ledger.advanceTo(day);
    return (
      [...ledger.changed].every((debt) => this.get(debt.call.collectorId).differences(day, debt).length === 0) &&
      this.all().every((collector) => collector.cashDifferences().every(({ from }) => from && from > day))
    );
  }

  /** Nothing while a call is partly paid or held, a credit overdrawn or an adjustment to come: those need the past. */
  private broughtForward(day: PlainDate): Ledger | undefined {
    const { mergers } = this;
    const open = this.debts().filter((debt) => debt.isOpen);
    const credits = new Map<string, Money>();
    const payments: Payment[] = [];
    for (const collector of this.all()) {
      const isHeld = collector.alertVariants('closed_generation').length > 0;
      if (isHeld || collector.adjustments.values().some(({ date }) => date > day)) return undefined;
      const holder = mergers.holderOf(collector.id, day);
      credits.set(holder, collector.credit.plus(credits.get(holder) ?? Money.ZERO));
      payments.push(...collector.cashDifferences().flatMap(({ data }) => collector.payments.get(data.reference) ?? []));
    }
    if (!open.every(isUntouched) || [...credits.values()].some((credit) => credit.isNegative())) return undefined;
    for (const [collectorId, credit] of credits) {
      if (credit.isPositive())
        payments.push({ reference: '', collectorId, date: addDays(day, 1), amount: String(credit) });
    }
    const calls = open.map(({ call }) => call);
    return new Ledger(calls, payments, mergers.all);
  }
}

function isUntouched({ principalPaid, surchargePaid, writtenOff, waived }: Debt): boolean {
  return [principalPaid, surchargePaid, writtenOff, waived].every((sum) => sum.isZero());
}
