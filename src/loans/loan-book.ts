import { splitStream, type NewEvent } from '../event-log/event.js';
import { monthOf, monthStart, shiftMonth, type Month, type PlainDate } from '../kernel/dates.js';
import type { RulesOn } from '../parameters/rules/fund-rules.js';
import { RATES_STREAM } from '../rates/rates.aggregate.js';
import type { Loan } from './loan.aggregate.js';
import { isLoanFact, LOAN_PREFIX } from './loan.events.js';
import { Observation } from './rules/observation.js';

/** The loans, as the daily close sees them. There are too many to hold, so only those with something due are read. */
export interface LoanBook {
  generations(): Promise<number[]>;

  /** The first day on which a loan is to be reviewed. It may be early, or already closed, but never late. */
  nextReview(): Promise<PlainDate | undefined>;

  /** Reviews each loan that is due by the day, in id order. `review` gives the loan's next day. */
  reviewDue(day: PlainDate, review: (loan: Loan) => PlainDate | undefined): Promise<void>;

  /** A generation's loans in batches; with `runningOn`, at least those that have a due date after that day. */
  scan(generation: number, runningOn?: PlainDate): AsyncIterable<readonly Loan[]>;

  /** For a book that has a quicker way than `observeLoans` over a scan. */
  observe?(generation: number, day: PlainDate, rulesOn: RulesOn): Promise<Observation>;
}

export async function observeLoans(
  batches: AsyncIterable<readonly Loan[]>,
  day: PlainDate,
  rulesOn: RulesOn,
): Promise<Observation> {
  const observation = new Observation(day);
  for await (const batch of batches) for (const loan of batch) observation.add(loan.reliefOn(day, rulesOn));
  return observation;
}

/** The loans that an event makes worth a review, and from when. */
export type Wakening = { readonly day: PlainDate } & (
  | { readonly loanId: string }
  /** Those with a period that was booked at the rates of the month before this one. */
  | { readonly firstMonth: Month }
  /** Those whose subsidies wait for this generation. */
  | { readonly generation: number }
);

export function wakeningOf(event: NewEvent): Wakening | undefined {
  // The review works out the exact day. Waking loans month by month spares the close most days.
  if (isLoanFact(event)) {
    const isNew = event.type === 'loan.registered.v1' && event.version === 1;
    return isNew ? undefined : { loanId: event.stream.slice(LOAN_PREFIX.length), day: monthStart(event.date) };
  }
  if (event.stream === RATES_STREAM) return { firstMonth: shiftMonth(monthOf(event.date), 1), day: event.date };
  if (event.type !== 'generation.reopened.v1') return undefined;
  return { generation: Number(splitStream(event.stream).id), day: event.date };
}
