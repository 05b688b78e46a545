import { setImmediate as nextTurn } from 'node:timers/promises';
import { FactKind, outcomesOf, type Admission, type Outcome } from '../../book/fact-kind.js';
import { closedUntil } from '../../calendar/calendar-state.js';
import type { Sql } from '../../database/sql.js';
import type { Head } from '../../event-log/chain.js';
import type { Transaction } from '../../event-log/transaction.js';
import type { PlainDate } from '../../kernel/dates.js';
import { readParameters } from '../../parameters/parameters.aggregate.js';
import { loadLoans } from '../loan-store.js';
import type { EntryContext, Loan } from '../loan.aggregate.js';
import { loanStream } from '../loan.events.js';

export interface Cancellation<Row> {
  readonly reason: string;
  readonly replacement: Row | undefined;
  readonly closedUntil: PlainDate | undefined;
}

type Standing = Omit<EntryContext, 'reinstate'>;

/** Between turns, the batch before this one flows on to PostgreSQL and requests are answered. */
const ROWS_A_TURN = 100;

/** A kind of fact that goes to a loan's stream. */
export abstract class LoanFactKind<Row extends { readonly loanId: string }> extends FactKind<Row> {
  /** By the head that a batch left: facts of loans change neither, so the next batch need not read them again. */
  private readonly standings = new WeakMap<Head, Standing>();

  protected abstract enter(loan: Loan, row: Row, context: EntryContext): Admission;

  protected abstract withdraw(loan: Loan, key: Row, cancellation: Cancellation<Row>): void;

  groupKey(row: Row): string {
    return row.loanId;
  }

  async record(rows: readonly Row[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const context = { ...(await this.standingOf(tx)), reinstate };
    const ids = rows.map(({ loanId }) => loanId);
    const loans = await tx.lookUp(new Set(ids.map(loanStream)), (sql) => loadLoans(sql, ids));
    const outcomes: Outcome[] = [];
    for (let start = 0; start < rows.length; start += ROWS_A_TURN) {
      if (rows.length > ROWS_A_TURN) await nextTurn();
      const part = rows.slice(start, start + ROWS_A_TURN);
      outcomes.push(...outcomesOf(part, (row) => this.enter(loans.get(row.loanId), row, context)));
      for (const id of new Set(ids.slice(start, start + ROWS_A_TURN))) tx.save(loans.get(id));
    }
    if (tx.appended.length > 0) this.standings.set(tx.head, context);
    return outcomes;
  }

  async cancel(key: Row, reason: string, tx: Transaction, replacement?: Row): Promise<void> {
    const loan = (await loadLoans(tx, [key.loanId])).get(key.loanId);
    this.withdraw(loan, key, { reason, replacement, closedUntil: await closedUntil(tx) });
    tx.save(loan);
  }

  override async partiesOf(rows: readonly Row[], sql: Sql): Promise<(string | undefined)[]> {
    const found = await sql.query<{ id: string; lender: string | null }>(
      'SELECT loan_id AS id, lender_id AS lender FROM loans WHERE loan_id = ANY($1)',
      [rows.map(({ loanId }) => loanId)],
    );
    const lenders = new Map(found.map(({ id, lender }) => [id, lender]));
    return rows.map(({ loanId }) => lenders.get(loanId) ?? undefined);
  }

  private async standingOf(tx: Transaction): Promise<Standing> {
    return (
      this.standings.get(tx.head) ?? { rulesOn: (await readParameters(tx)).on, closedUntil: await closedUntil(tx) }
    );
  }
}
