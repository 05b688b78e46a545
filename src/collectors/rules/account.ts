import type { PlainDate } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';
import type { Adjustment, Payment } from './collector-facts.js';
import { compareCalls, type Debt } from './debt.js';

/** A collector's credit and open debts, with those of the collectors that it has taken over. */
export class Account {
  credit: Money = Money.ZERO;
  private debts: Debt[] = [];

  /** `touch` hears of every debt that changes. */
  constructor(private readonly touch: (debt: Debt) => void) {}

  owe(debts: readonly Debt[]): void {
    this.debts = [...this.debts, ...debts].sort((a, b) => compareCalls(a.call, b.call));
  }

  absorb(other: Account): void {
    this.credit = this.credit.plus(other.credit);
    this.owe(other.debts);
  }

  /** A payment that names a call settles it first: its principal, then its surcharge. */
  receive({ amount, callId, date }: Payment): void {
    let left = Money.of(amount);
    const named = this.debts.filter(({ call }) => call.callId === callId);
    for (const debt of named) left = this.payPrincipal(debt, left, date);
    for (const debt of named) left = this.paySurcharge(debt, left);
    this.credit = this.credit.plus(left);
  }

  /** Principal due up to the day, then surcharges, then principal not yet due. */
  settle(day: PlainDate): void {
    for (const debt of this.debts) if (debt.call.due <= day) this.credit = this.payPrincipal(debt, this.credit, day);
    for (const debt of this.debts) this.credit = this.paySurcharge(debt, this.credit);
    for (const debt of this.debts) this.credit = this.payPrincipal(debt, this.credit, day);
    this.debts = this.debts.filter((debt) => debt.isOpen);
  }

  /** Only what is unpaid can be waived; with no amount, all of that is. */
  waive(debt: Debt, { amount }: Adjustment): void {
    const unpaid = debt.surchargeUnpaid;
    debt.waived = debt.waived.plus(amount === undefined ? unpaid : Money.min(unpaid, Money.of(amount)));
    this.touch(debt);
  }

  writeOff(debt: Debt, day: PlainDate): void {
    debt.writtenOff = debt.writtenOff.plus(debt.principalUnpaid);
    debt.settledOn ??= day;
    this.touch(debt);
  }

  /** Gives what is left of the sum. */
  private payPrincipal(debt: Debt, sum: Money, day: PlainDate): Money {
    const paid = Money.min(sum, debt.principalUnpaid);
    if (!paid.isPositive()) return sum;
    debt.principalPaid = debt.principalPaid.plus(paid);
    if (debt.principalUnpaid.isZero()) debt.settledOn = day;
    this.touch(debt);
    return sum.minus(paid);
  }

  private paySurcharge(debt: Debt, sum: Money): Money {
    const paid = Money.min(sum, debt.surchargeUnpaid);
    if (!paid.isPositive()) return sum;
    debt.surchargePaid = debt.surchargePaid.plus(paid);
    this.touch(debt);
    return sum.minus(paid);
  }
}
