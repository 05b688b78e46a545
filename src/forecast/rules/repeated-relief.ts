import type { Month, PlainDate } from '../../kernel/dates.js';
import type { Money } from '../../kernel/money.js';
import { DueDates } from '../../loans/rules/due-dates.js';
import { Relief } from '../../loans/rules/relief.js';

/** Answers the same question again without working it out. */
function repeating<Question, Answer>(answer: (question: Question) => Answer): (question: Question) => Answer {
  let last: { readonly question: Question; readonly answer: Answer } | undefined;
  return (question) => {
    if (!last || last.question !== question) last = { question, answer: answer(question) };
    return last.answer;
  };
}

class RepeatedDueDates extends DueDates {
  private readonly firstAfterDay: (day: PlainDate) => number = repeating((day) => super.firstAfter(day));
  override readonly firstAfter: (day: PlainDate, days?: number) => number = (day, days = 0) =>
    days === 0 ? this.firstAfterDay(day) : super.firstAfter(day, days);
  override readonly instalment: (index: number) => Money = repeating((index) => super.instalment(index));
  override readonly repaymentStart: (afterPas: boolean) => Month = repeating((after) => super.repaymentStart(after));
}

/** The relief of a sampled loan, which an observation reads once for each loan that it stands for. */
export class RepeatedRelief extends Relief {
  override readonly dues: DueDates = new RepeatedDueDates(this.facts);
  override readonly rightsLeft: (day: PlainDate) => number = repeating((day) => super.rightsLeft(day));
}
