import { monthNumber, type PlainDate } from '../../kernel/dates.js';
import { Decimal } from '../../kernel/decimal.js';
import type { Relief } from './relief.js';

/** A generation's loans, as annex 2 sums them up. */
export interface Portfolio {
  readonly loans: number;
  /** The months of rights left. */
  readonly stock: number;
  /** The mean instalment, per month. */
  readonly instalment: Decimal;
  /** coe: the share of loans with two or more borrowers. */
  readonly coborrowers: Decimal;
  /** L. */
  readonly years: number;
}

/** The sums of an observation, as JSON. */
export interface Tally {
  readonly loans: number;
  readonly stock: number;
  readonly coborrowed: number;
  readonly monthsToRepayment: number;
  readonly instalments: string;
}

/** A month's part of a quarterly instalment is a whole number of these. */
const THIRDS_OF_A_CENT = 300;

/** Sums up, one loan at a time, those that are signed, not prepaid and have a due date after the day. */
export class Observation {
  private loans = 0;
  private stock = 0;
  private coborrowed = 0;
  private monthsToRepayment = 0;
  private instalments = 0n;

  constructor(readonly day: PlainDate) {}

  /** `relief` holds the facts dated up to the day. */
  add(relief: Relief): void {
    const { dues, facts } = relief;
    const next = dues.firstAfter(this.day);
    if (facts.terms.contractDate > this.day || dues.prepaidOn || next > dues.last) return;
    this.loans += 1;
    this.stock += relief.rightsLeft(this.day);
    this.coborrowed += facts.terms.borrowers > 1 ? 1 : 0;
    this.monthsToRepayment += monthNumber(dues.repaymentStart(next > dues.lastOfPas)) - monthNumber(this.day) - 1;
    this.instalments += dues.instalment(next).cents * BigInt(3 / dues.step);
  }

  get tally(): Tally {
    const { loans, stock, coborrowed, monthsToRepayment } = this;
    return { loans, stock, coborrowed, monthsToRepayment, instalments: this.instalments.toString() };
  }

  /** Adds the sums of other loans on the same day. */
  include(other: Tally): void {
    this.loans += other.loans;
    this.stock += other.stock;
    this.coborrowed += other.coborrowed;
    this.monthsToRepayment += other.monthsToRepayment;
    this.instalments += BigInt(other.instalments);
  }

  /** Nothing if no loan runs. */
  get portfolio(): Portfolio | undefined {
    const { loans, stock } = this;
    if (loans === 0) return undefined;
    return {
      loans,
      stock,
      instalment: new Decimal(this.instalments.toString()).div(THIRDS_OF_A_CENT * loans),
      coborrowers: new Decimal(this.coborrowed).div(loans),
      years: wholeYears(new Decimal(this.monthsToRepayment).div(12 * loans)),
    };
  }
}

/** Rounded half up, and at least 1. */
export function wholeYears(years: Decimal): number {
  return Math.max(1, years.round().toNumber());
}
