import type { Sql } from '../database/sql.js';
import { splitStream, type NewEvent } from '../event-log/event.js';
import { foldStreams } from '../event-log/folding.js';
import { Fund } from '../fund/fund.js';
import { compareText } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { Loan } from '../loans/loan.aggregate.js';
import type { Rates } from '../rates/rates.aggregate.js';
import { checkSize, type Plan } from './plan.js';
import { sampleOf } from './sample.js';

const BATCH = 200;

/** A loan as every run finds it. */
export interface StartingLoan {
  readonly id: string;
  /** A `LoanSnapshot` as JSON, so that each run gets a copy of its own. */
  readonly state: string;
  readonly weight: number;
  readonly reviewOn?: PlainDate;
}

/** All that a run needs of the book: the database is not read again. */
export interface Start {
  readonly from: PlainDate;
  readonly until: PlainDate;
  /** Of every aggregate but loans, and but the rates if those are given. */
  readonly events: readonly NewEvent[];
  readonly loans: readonly StartingLoan[];
  /** Complete up to `until`. No run changes them, so all share them. */
  readonly rates?: Rates;
  /** Set once it is known that no payment or adjustment dated up to `from` waits to be booked. */
  readonly collectorsAgree?: boolean;
}

/** Keeps the events that it is brought up to date with. */
class RecordingFund extends Fund {
  readonly events: NewEvent[] = [];

  override apply(event: NewEvent): void {
    super.apply(event);
    if (splitStream(event.stream).category !== 'calendar') this.events.push(event);
  }
}

export async function readStart(sql: Sql, plan: Plan): Promise<Start & { readonly inBook: number }> {
  const { viewpoint, from, until } = plan;
  const { events, generations } = await new RecordingFund().catchUp(sql, 0, viewpoint);
  const closed = generations.all().flatMap(({ year, closedOn }) => (closedOn ? year : []));
  const { weights, inBook } = await sampleOf(sql, plan, closed);
  checkSize(plan, { inBook, played: weights.size });

  const ids = [...weights.keys()].sort(compareText);
  const loans: StartingLoan[] = [];
  for (let first = 0; first < ids.length; first += BATCH) {
    const batch = ids.slice(first, first + BATCH).map((id) => new Loan(id));
    for (const { id, snapshot } of await foldStreams(sql, batch, viewpoint)) {
      loans.push({ id, state: JSON.stringify(snapshot), weight: weights.get(id) ?? 1 });
    }
  }
  return { from, until, events, loans, inBook };
}
