import {
  addMonths,
  dayOf,
  daysInMonth,
  earliest,
  monthEnd,
  monthFromNumber,
  monthNumber,
  type Month,
  type PlainDate,
} from '../../kernel/dates.js';
import { Money, type Amount } from '../../kernel/money.js';
import type { Declaration, LoanFacts } from './loan-facts.js';

/** A loan's due dates, numbered from 0, and what falls due on each. */
export class DueDates {
  /** The months between two due dates. */
  readonly step: number;
  readonly lastOfPas: number;
  readonly last: number;
  /** The day of a prepayment, or of a termination, which counts as one. */
  readonly prepaidOn: PlainDate | undefined;
  private readonly firstMonth: number;
  private readonly firstOfPtz: number;
  private readonly lastOfPtz: number;
  private readonly amendments: readonly Declaration[];
  private readonly amounts: { readonly text: Amount; readonly money: Money }[] = [];

  constructor(private readonly facts: LoanFacts) {
    const { terms, declarations, changes } = facts;
    this.step = terms.frequency === 'quarterly' ? 3 : 1;
    this.firstMonth = monthNumber(terms.firstDueDate);

    const termMonths = changes.findLast(({ type }) => type === 'new_term')?.termMonths ?? terms.termMonths;
    const pasPrepaid = changes.find(({ type }) => type === 'pas_prepaid');
    const lastInTerm = Math.floor((termMonths - 1) / this.step);
    this.lastOfPas = pasPrepaid ? Math.min(lastInTerm, this.firstAfter(pasPrepaid.date) - 1) : lastInTerm;

    const ptzOffset = terms.ptzFirstDueDate ? monthNumber(terms.ptzFirstDueDate) - this.firstMonth : 0;
    this.firstOfPtz = Math.ceil(ptzOffset / this.step);
    this.lastOfPtz = Math.floor((ptzOffset + (terms.ptzTermMonths ?? 0) - 1) / this.step);
    this.last = Math.max(this.lastOfPas, this.lastOfPtz);

    this.amendments = declarations.filter(({ type }) => type === 'apl' || type === 'instalment');
    this.prepaidOn = earliest([
      declarations.find(({ type }) => type === 'prepaid')?.date,
      changes.find(({ type }) => type === 'terminated')?.date,
    ]);
  }

  date(index: number): PlainDate {
    return addMonths(this.facts.terms.firstDueDate, index * this.step);
  }

  monthNumber(index: number): number {
    return this.firstMonth + index * this.step;
  }

  /** The first due date strictly after a day, moved by `days`. It may lie beyond the last one. */
  firstAfter(date: PlainDate, days = 0): number {
    let month = monthNumber(date);
    let day = dayOf(date) + days;
    while (day < 1) day += daysInMonth(--month);
    while (day > daysInMonth(month)) day -= daysInMonth(month++);
    const index = Math.max(0, Math.ceil((month - this.firstMonth) / this.step));
    const dueDay = Math.min(dayOf(this.facts.terms.firstDueDate), daysInMonth(month));
    return this.monthNumber(index) === month && dueDay <= day ? index + 1 : index;
  }

  /** The first due date on or after a day. */
  firstFrom(date: PlainDate): number {
    return this.firstAfter(date, -1);
  }

  /** The sum of the instalments that run at a due date, insurance excluded. */
  instalment(index: number): Money {
    const { instalment, ptzInstalment } = this.facts.terms;
    const pas = index <= this.lastOfPas ? this.read(this.amended('instalment', index) ?? instalment) : Money.ZERO;
    const ptzRuns = ptzInstalment !== undefined && index >= this.firstOfPtz && index <= this.lastOfPtz;
    return ptzRuns ? pas.plus(this.read(ptzInstalment)) : pas;
  }

  /** The housing benefit of the months that a due date covers. */
  apl(index: number): Money {
    const monthly = this.amended('apl', index) ?? this.facts.terms.apl;
    if (monthly === undefined) return Money.ZERO;
    return this.step === 1 ? this.read(monthly) : this.read(monthly).times(this.step);
  }

  /** Dn of art. 1-8: the month after the last instalment of the PAS, or of the 0 % loan for what follows the PAS. */
  repaymentStart(afterPas: boolean): Month {
    return monthFromNumber(this.monthNumber(afterPas ? this.last : this.lastOfPas) + 1);
  }

  /** A loan has two or three amounts, which every due date would otherwise parse again. */
  private read(text: Amount): Money {
    const money = this.amounts.find((known) => known.text === text)?.money;
    if (money) return money;
    this.amounts.push({ text, money: Money.of(text) });
    return this.read(text);
  }

  /** The latest `since` wins, then the latest declared. */
  private amended(type: 'apl' | 'instalment', index: number): Amount | undefined {
    let winner: Declaration | undefined;
    for (const amendment of this.amendments) {
      const since = amendment.since ?? amendment.date;
      if (amendment.type !== type || this.firstFrom(since) > index) continue;
      if (!winner || since >= (winner.since ?? winner.date)) winner = amendment;
    }
    return winner?.amount;
  }
}

/** A day after which the loan has no due date, whichever of its facts are read. */
export function runsUntil(facts: LoanFacts): PlainDate {
  const terms = [facts.terms.termMonths, ...facts.changes.map(({ termMonths }) => termMonths ?? 0)];
  const longest = new DueDates({ ...facts, terms: { ...facts.terms, termMonths: Math.max(...terms) }, changes: [] });
  const end = monthEnd(longest.date(longest.last));
  return earliest([end, longest.prepaidOn]) ?? end;
}
