import { addMonths, yearEnd, type PlainDate } from '../kernel/dates.js';
import type { PlannedScenario } from './plan.js';
import type { PlayedBook } from './played-book.js';

/** Declarations up to this many months ahead are simply the book's latest days, entered but not closed. */
const MONTHS_AHEAD = 3;

export function samplingWarning({ inBook, played }: { inBook: number; played: number }): string[] {
  if (played === inBook) return [];
  return [
    `A sample of ${played} loans stands for the book's ${inBook}: figures are estimates, the fan is somewhat too wide, ` +
      'and a generation may close later than shown. Another seed shows how much the sample matters.',
  ];
}

/** What a reader could otherwise mistake, from the book as a scenario starts it. */
export function scenarioWarnings(book: PlayedBook, scenario: PlannedScenario, from: PlainDate): string[] {
  const warnings: string[] = [];
  for (const { year } of book.fund.generations.known().filter(({ year: own }) => yearEnd(own) > from)) {
    const signed = book.loansByGeneration.get(year) ?? [];
    if (signed.some(({ state }) => state.terms && state.terms.contractDate > from)) continue;
    warnings.push(`Generation ${year} is still signing loans, and none is invented: give those to come as facts.`);
  }
  const soon = addMonths(from, MONTHS_AHEAD);
  const isAhead = book.loans.all().some(({ state }) => (state.declarations?.at(-1)?.date ?? from) > soon);
  if (isAhead && scenario.drawing !== false) {
    warnings.push(
      `"${scenario.name}" draws episodes on top of declarations dated after ${from}. ` +
        "A starting day leaves out the book's own, and turning the drawing off plays them alone.",
    );
  }
  return warnings;
}
