import type { Sql } from '../database/sql.js';
import { END_OF_TIME, START_OF_TIME, type PlainDate } from '../kernel/dates.js';
import type { LoanBook } from './loan-book.js';
import { loanOf, type SnapshotRow } from './loan-store.js';
import type { Loan } from './loan.aggregate.js';

const BATCH = 1000;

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

  constructor(private readonly sql: Sql) {}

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
    return (this.next ??= this.sql
      .query<{ day: PlainDate | null }>('SELECT min(review_on) AS day FROM loan_agenda')
      .then(([first]) => first?.day ?? undefined));
  }

  async reviewDue(day: PlainDate, review: (loan: Loan) => PlainDate | undefined): Promise<void> {
    const first = await this.nextReview();
    if (first === undefined || first > day) return;
    this.next = undefined;
    const due = `SELECT loan_id AS id, (SELECT state FROM loans WHERE loan_id = due.loan_id)
                 FROM (SELECT loan_id FROM loan_agenda WHERE review_on <= $1 ORDER BY loan_id || '') AS due`;
    for await (const loans of this.read(due, [day])) {
      await this.sql.query(
        `WITH reviewed (loan_id, review_on) AS (SELECT * FROM unnest($1::text[], $2::date[])),
           done AS (DELETE FROM loan_agenda WHERE loan_id = ANY(ARRAY(SELECT loan_id FROM reviewed WHERE review_on IS NULL)))
         INSERT INTO loan_agenda SELECT * FROM reviewed WHERE review_on IS NOT NULL
         ON CONFLICT (loan_id) DO UPDATE SET review_on = excluded.review_on`,
        [loans.map(({ id }) => id), loans.map((loan) => review(loan) ?? null)],
      );
    }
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

  /** A cursor that is left early ends with the transaction. */
  private async *read(query: string, values: readonly unknown[]): AsyncIterable<readonly Loan[]> {
    const cursor = `loans_${++this.cursors}`;
    await this.sql.query(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${query}`, values);
    for (let more = true; more;) {
      const rows = await this.sql.query<SnapshotRow>(`FETCH ${BATCH} FROM ${cursor}`);
      more = rows.length === BATCH;
      if (rows.length > 0) yield rows.map(loanOf);
    }
    await this.sql.query(`CLOSE ${cursor}`);
  }
}
