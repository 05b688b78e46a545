import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Sql } from '../database/sql.js';
import type { PlainDate } from '../kernel/dates.js';
import { loanOf, readSnapshots, type SnapshotRow } from './loan-store.js';
import type { Loan } from './loan.aggregate.js';

const BATCH = 400;
const LOANS_A_TURN = 20;

export interface DueWork<Result> {
  /** A table with the columns `loan_id` and `review_on`. */
  readonly agenda: string;
  readonly day: PlainDate;
  readonly review: (loan: Loan) => Result;
  /** Writes a batch's results to the agenda. */
  readonly settle: (ids: readonly string[], results: readonly Result[]) => Promise<void>;
}

/** Reviews the loans that are due, in id order. PostgreSQL stores one batch and reads another while a third is reviewed. */
export async function reviewDueLoans<Result>(sql: Sql, work: DueWork<Result>): Promise<void> {
  // Only the first batch comes with its snapshots. `|| ''` keeps the planner from walking the whole agenda in id order.
  const due = await sql.query<SnapshotRow>(
    `SELECT loan_id AS id, CASE WHEN row_number() OVER (ORDER BY loan_id || '') > ${BATCH} THEN ''
       ELSE (SELECT state FROM loans WHERE loan_id = due.loan_id) END AS state
     FROM ${work.agenda} AS due WHERE review_on <= $1 ORDER BY loan_id || ''`,
    [work.day],
  );
  const idsFrom = (start: number): string[] => due.slice(start, start + BATCH).map(({ id }) => id);
  let rows = due.slice(0, BATCH);
  let settleLast = (): Promise<void> => Promise.resolve();
  for (let start = 0; start < due.length; start += BATCH) {
    const exchange = readInOrder(sql, idsFrom(start + BATCH)).then((next) => settleLast().then(() => next));
    const reviews = reviewInTurns(rows, work.review);
    // Neither may outlive a failure of the other, since the transaction is then rolled back.
    await Promise.allSettled([exchange, reviews]);
    const results = await reviews;
    rows = await exchange;
    settleLast = () => work.settle(idsFrom(start), results);
  }
  await settleLast();
}

async function readInOrder(sql: Sql, ids: readonly string[]): Promise<SnapshotRow[]> {
  if (ids.length === 0) return [];
  const states = new Map((await readSnapshots(sql, ids)).map(({ id, state }) => [id, state]));
  return ids.map((id) => ({ id, state: states.get(id) ?? '' }));
}

/** Between turns, the queries under way move on. */
async function reviewInTurns<Result>(rows: readonly SnapshotRow[], review: (loan: Loan) => Result): Promise<Result[]> {
  const results: Result[] = [];
  for (const row of rows) {
    if (results.length % LOANS_A_TURN === 0) await nextTurn();
    results.push(review(loanOf(row)));
  }
  return results;
}
