import { earliest, monthNumber, monthOf, type PlainDate } from '../../kernel/dates.js';
import { Decimal } from '../../kernel/decimal.js';
import type { Relief } from '../../loans/rules/relief.js';
import { subsidyBases } from '../../loans/rules/subsidy.js';
import type { Hypotheses } from './hypotheses.js';

/** What a generation's loans have shown up to a day, in the terms of its hypotheses. */
export class ExperienceTally {
  loans = 0;
  prepaid = 0;
  /** Periods that resume another are not counted again. */
  periods = 0;
  private monthsRun = 0;
  /** The months in which relief was possible, counted twice for a loan with co-borrowers, as annex 2 does. */
  private monthsAtRisk = 0;
  private monthsOfRelief = 0;

  constructor(private readonly day: PlainDate) {}

  /** `relief` holds the facts dated up to the day. */
  add(relief: Relief): void {
    const { facts, dues, rules } = relief;
    if (facts.terms.contractDate > this.day) return;
    const end = earliest([dues.prepaidOn, dues.date(dues.last), this.day]) ?? this.day;
    const months = Math.max(0, monthNumber(end) - monthNumber(facts.terms.contractDate));
    const begun = subsidyBases(relief).filter(({ firstMonth }) => firstMonth <= monthOf(this.day));
    this.loans += 1;
    this.prepaid += dues.prepaidOn ? 1 : 0;
    this.monthsRun += months;
    this.monthsAtRisk += Math.max(0, months - rules.waitingMonths) * Math.min(2, facts.terms.borrowers);
    this.periods += begun.filter(({ resumes }) => !resumes).length;
    this.monthsOfRelief += begun.reduce((sum, period) => sum + period.months, 0);
  }

  get loanYears(): string {
    return new Decimal(this.monthsRun).div(12).toFixed(1);
  }

  /** A value is left out until there is something to measure it by. */
  get proposed(): Hypotheses {
    const yearlyPct = (count: number, months: number): string | undefined =>
      months > 0 ? Decimal.min(100, new Decimal(count * 1200).div(months)).toFixed(2) : undefined;
    return {
      unemploymentPct: yearlyPct(this.periods, this.monthsAtRisk),
      monthsPerPeriod: this.periods > 0 ? Math.min(12, Math.round(this.monthsOfRelief / this.periods)) : undefined,
      prepaymentPct: yearlyPct(this.prepaid, this.monthsRun),
    };
  }
}
