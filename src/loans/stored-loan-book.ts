import type { Sql } from '../database/sql.js';
import type { PlainDate } from '../kernel/dates.js';
import type { LoanBook } from './loan-book.js';
import { loanOf, type SnapshotRow } from './loan-store.js';
import type { Loan } from './loan.aggregate.js';

const BATCH = 1000;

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

  /** The last to end come first, so that a search for one that still runs is short. */
  scan(generation: number, runningOn?: PlainDate): AsyncIterable<readonly Loan[]> {
    return this.read(
      'SELECT loan_id AS id, state FROM loans WHERE generation = $1 AND runs_until > $2 ORDER BY runs_until DESC',
      [generation, runningOn ?? '-infinity'],
    );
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
