import { compareText } from '../../kernel/collections.js';
import { addDays, addMonths, type PlainDate } from '../../kernel/dates.js';
import type { Explanation } from '../../kernel/explanation.js';
import { Money } from '../../kernel/money.js';
import type { CallShare } from './collector-facts.js';

/** What a collector was called for, and what has become of it. */
export class Debt {
  readonly called: Money;
  /** The months of lateness begun. */
  monthsLate = 0;
  surcharge: Money = Money.ZERO;
  principalPaid: Money = Money.ZERO;
  surchargePaid: Money = Money.ZERO;
  writtenOff: Money = Money.ZERO;
  waived: Money = Money.ZERO;
  /** The day on which no principal was left to pay. */
  settledOn: PlainDate | undefined;

  constructor(readonly call: CallShare) {
    this.called = Money.of(call.amount);
  }

  get principalUnpaid(): Money {
    return this.called.minus(this.principalPaid).minus(this.writtenOff);
  }

  get surchargeUnpaid(): Money {
    return this.surcharge.minus(this.surchargePaid).minus(this.waived);
  }

  get isOpen(): boolean {
    return this.principalUnpaid.isPositive() || this.surchargeUnpaid.isPositive();
  }

  /** Art. 4-2: a month of lateness begins on the day after `due + k months`, while any principal is unpaid. */
  get nextSurchargeDay(): PlainDate | undefined {
    return this.principalUnpaid.isPositive() ? addDays(addMonths(this.call.due, this.monthsLate), 1) : undefined;
  }

  /** Art. 4-2: each month begun costs a share of the whole amount called. Says whether one began. */
  accrue(day: PlainDate): boolean {
    const before = this.monthsLate;
    for (let next = this.nextSurchargeDay; next && next <= day; next = this.nextSurchargeDay) this.monthsLate += 1;
    if (this.monthsLate === before) return false;
    this.surcharge = this.called.times(this.monthsLate).percent(this.call.surchargePct);
    return true;
  }

  explainSurcharge(): Explanation {
    const { due, surchargePct, amount: called } = this.call;
    return {
      article: '4-2',
      formula: 'surcharge = called × surchargePct % × monthsBegun',
      inputs: { called, due, monthsBegun: this.monthsLate, surcharge: this.surcharge.toString() },
      parameters: { surchargePct },
    };
  }
}

/** By due date, then generation, then order of issue. */
export function compareCalls(a: CallShare, b: CallShare): number {
  return (
    compareText(a.due, b.due) ||
    a.generation - b.generation ||
    a.rank - b.rank ||
    compareText(a.collectorId, b.collectorId)
  );
}
