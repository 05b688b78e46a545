import { compareText } from '../../kernel/collections.js';
import { dateOf, later, monthEnd, yearEnd, yearOf, yearStart, type PlainDate } from '../../kernel/dates.js';
import type { FundRules } from '../../parameters/rules/fund-rules.js';
import { restorationYear, type SizingKind } from './sizing.js';

/** A sizing, and the day whose loans, hypotheses and rates it reads. */
export interface PlannedSizing {
  readonly kind: SizingKind;
  readonly asOf: PlainDate;
}

/** Art. 3-1, 3-2 and 7-2, in order. A generation that has loans but no hypotheses is sized at the end of its year. */
export function plannedSizings(
  generation: number,
  firstHypotheses: PlainDate | undefined,
  extraRevisions: readonly PlainDate[],
  rules: FundRules,
): PlannedSizing[] {
  const regular: PlannedSizing[] = [
    { kind: 'initial', asOf: later(yearEnd(generation - 1), firstHypotheses ?? yearEnd(generation)) },
    { kind: 'corrected', asOf: yearEnd(generation) },
    { kind: 'first_revision', asOf: yearEnd(generation + rules.firstRevisionYears) },
    { kind: 'second_revision', asOf: yearEnd(generation + rules.secondRevisionYears) },
  ];
  const extra = extraRevisions.map((asOf): PlannedSizing => ({ kind: 'extra', asOf }));
  return [...regular, ...extra].sort((a, b) => compareText(a.asOf, b.asOf));
}

/** Art. 3-1: the end of the year before, but the first generation had until after the convention was signed. */
export function initialDeadline(generation: number, rules: FundRules): PlainDate {
  return yearOf(rules.firstSizingDeadline) === generation ? rules.firstSizingDeadline : yearEnd(generation - 1);
}

/** Annex 3: every 1 January from n + 1, and each quarter of the year in which rights are restored. */
export function nextMaxSubDay(generation: number, from: PlainDate, rules: FundRules): PlainDate {
  const quarters = [4, 7, 10].map((month) => dateOf(restorationYear(generation, rules), month, 1));
  const newYear = yearStart(Math.max(generation + 1, from.endsWith('-01-01') ? yearOf(from) : yearOf(from) + 1));
  return quarters.find((day) => day >= from && day < newYear) ?? newYear;
}

/** Art. 3-3: each quarter end of year n, or the next one for a quarter already past. */
export function endowmentDueDate(generation: number, quarter: number, issued: PlainDate): PlainDate {
  const quarterEnd = (year: number, number: number): PlainDate => monthEnd(dateOf(year, number * 3, 1));
  return later(quarterEnd(generation, quarter), quarterEnd(yearOf(issued), Math.ceil(Number(issued.slice(5, 7)) / 3)));
}

/** The next 31 March. */
export function annualDueDate(issued: PlainDate, rules: FundRules): PlainDate {
  const dueIn = (year: number): PlainDate => monthEnd(dateOf(year, rules.annualDueMonth, 1));
  return dueIn(yearOf(issued)) > issued ? dueIn(yearOf(issued)) : dueIn(yearOf(issued) + 1);
}
