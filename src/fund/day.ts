import type { EventSource } from '../event-log/aggregate.js';
import type { Generation } from '../generations/generation.aggregate.js';
import type { GenerationDecision } from '../generations/generation.events.js';
import type { PlainDate } from '../kernel/dates.js';
import { observeLoans, type LoanBook } from '../loans/loan-book.js';
import type { Portfolio } from '../loans/rules/observation.js';
import type { FundRules } from '../parameters/rules/fund-rules.js';
import type { Fund } from './fund.js';

/** A day that is being closed. */
export interface Day {
  readonly date: PlainDate;
  readonly rules: FundRules;
  readonly fund: Fund;
  readonly loans: LoanBook;
  /** Those with hypotheses or loans, oldest first. */
  readonly generations: readonly Generation[];
  /** Takes an aggregate's new events, in the order in which they happen. */
  readonly save: (aggregate: EventSource) => void;
}

type Undated<Decision> = Decision extends unknown ? Omit<Decision, 'date'> : never;

export function decide(day: Day, generation: Generation, decision: Undated<GenerationDecision>): void {
  generation.decide({ ...decision, date: day.date });
  day.save(generation);
}

/** A generation's running loans on the evening of a date. */
export async function observe(
  { fund, loans }: Pick<Day, 'fund' | 'loans'>,
  generation: number,
  date: PlainDate,
): Promise<Portfolio | undefined> {
  const rulesOn = fund.parameters.on;
  const observation = await (loans.observe?.(generation, date, rulesOn) ??
    observeLoans(loans.scan(generation, date), date, rulesOn));
  return observation.portfolio;
}
