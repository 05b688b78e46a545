import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Sql } from '../database/sql.js';
import { earliest, END_OF_TIME, START_OF_TIME, type PlainDate } from '../kernel/dates.js';
import { reviewDueLoans } from './due-loans.js';
import type { LoanBook } from './loan-book.js';
import { loanOf, type SnapshotRow } from './loan-store.js';
import type { Loan } from './loan.aggregate.js';

/** Small enough to wait in the socket. */
const SCAN_BATCH = 500;

/** The loans of a generation whose last due date is after one day and not after another. */
export interface Slice {
  readonly generation: number;
  readonly after: PlainDate;
  readonly until: PlainDate;
}

/** The loans in PostgreSQL. `sql` must be one transaction, and the book must not outlive it. */
export class StoredLoanBook implements LoanBook {
  private next: Promise<PlainDate | undefined> | undefined;
  private cursors = 0;

  /** `agenda` is for the queries of `loan_agenda` alone, which no decision changes. */
  constructor(
    private readonly sql: Sql,
    private readonly agenda: Sql = sql,
  ) {}

  async generations(): Promise<number[]> {
    const rows = await this.sql.query<{ generation: number }>(
      `WITH RECURSIVE found (generation) AS (
         SELECT min(generation) FROM loans
         UNION ALL
         SELECT (SELECT min(generation) FROM loans WHERE generation > found.generation)
         FROM found WHERE generation IS NOT NULL)
       SELECT generation FROM found WHERE generation IS NOT NULL`,
    );
    return rows.map(({ generation }) => generation);
  }

  nextReview(): Promise<PlainDate | undefined> {
    return (this.next ??= this.agenda
      .query<{ day: PlainDate | null }>('SELECT min(review_on) AS day FROM loan_agenda')
      .then(([first]) => first?.day ?? undefined));
  }

  async reviewDue(day: PlainDate, review: (loan: Loan) => PlainDate | undefined): Promise<void> {
    const first = await this.nextReview();
    if (first === undefined || first > day) return;
    const settle = async (ids: readonly string[], days: readonly (PlainDate | undefined)[]): Promise<void> => {
      const [others] = await this.agenda.query<{ day: PlainDate | null }>(
        `WITH reviewed (loan_id, review_on) AS (SELECT * FROM unnest($1::text[], $2::date[])),
           done AS (DELETE FROM loan_agenda WHERE loan_id = ANY(ARRAY(SELECT loan_id FROM reviewed WHERE review_on IS NULL))),
           planned AS (
             INSERT INTO loan_agenda SELECT * FROM reviewed WHERE review_on IS NOT NULL
             ON CONFLICT (loan_id) DO UPDATE SET review_on = excluded.review_on)
         SELECT (SELECT min(review_on) FROM loan_agenda WHERE review_on > $3) AS day`,
        [ids, days.map((next) => next ?? null), day],
      );
      this.next = Promise.resolve(earliest([others?.day ?? undefined, ...days]));
    };
    await reviewDueLoans(this.sql, { agenda: 'loan_agenda', day, review, settle });
  }

  scan(generation: number, runningOn: PlainDate = START_OF_TIME): AsyncIterable<readonly Loan[]> {
    return this.scanSlice({ generation, after: runningOn, until: END_OF_TIME });
  }

  /** The last to end come first, so that a search for one that still runs is short. */
  scanSlice({ generation, after, until }: Slice): AsyncIterable<readonly Loan[]> {
    return this.read(
      `SELECT loan_id AS id, state FROM loans WHERE generation = $1 AND runs_until > $2 AND runs_until <= $3
       ORDER BY runs_until DESC`,
      [generation, after, until],
    );
  }

  /** Cuts the loans that may run after a day into slices of about that size. There is always one. */
  async slices(generation: number, day: PlainDate, size: number): Promise<Slice[]> {
    const ends = await this.sql.query<{ until: PlainDate; loans: number }>(
      `SELECT runs_until AS until, count(*) AS loans FROM loans WHERE generation = $1 AND runs_until > $2
       GROUP BY runs_until ORDER BY runs_until`,
      [generation, day],
    );
    const slices: Slice[] = [];
    let count = 0;
    const cutAt = (until: PlainDate): void => {
      slices.push({ generation, after: slices.at(-1)?.until ?? day, until });
      count = 0;
    };
    for (const { until, loans } of ends.slice(0, -1)) if ((count += loans) >= size) cutAt(until);
    cutAt(END_OF_TIME);
    return slices;
  }

  /** PostgreSQL prepares each batch while the one before it is used. A cursor ends with the transaction. */
  private async *read(query: string, values: readonly unknown[]): AsyncIterable<readonly Loan[]> {
    const cursor = `loans_${++this.cursors}`;
    await this.sql.query(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${query}`, values);
    const fetch = (): Promise<SnapshotRow[]> => this.sql.query(`FETCH ${SCAN_BATCH} FROM ${cursor}`);
    for (let rows = await fetch(); rows.length > 0;) {
      const next = rows.length === SCAN_BATCH ? fetch() : Promise.resolve([]);
      try {
        await Promise.race([next, nextTurn()]);
        yield rows.map(loanOf);
      } finally {
        rows = await next;
      }
    }
  }
}
