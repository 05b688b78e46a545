import { FactKind, outcomesOf, type Admission, type Outcome } from '../../book/fact-kind.js';
import { closedUntil } from '../../calendar/calendar-state.js';
import type { Sql } from '../../database/sql.js';
import type { Transaction } from '../../event-log/transaction.js';
import type { PlainDate } from '../../kernel/dates.js';
import { readParameters } from '../../parameters/parameters.aggregate.js';
import { loadLoans } from '../loan-store.js';
import type { EntryContext, Loan } from '../loan.aggregate.js';

export interface Cancellation<Row> {
  readonly reason: string;
  readonly replacement: Row | undefined;
  readonly closedUntil: PlainDate | undefined;
}

/** A kind of fact that goes to a loan's stream. */
export abstract class LoanFactKind<Row extends { readonly loanId: string }> extends FactKind<Row> {
  protected abstract enter(loan: Loan, row: Row, context: EntryContext): Admission;

  protected abstract withdraw(loan: Loan, key: Row, cancellation: Cancellation<Row>): void;

  groupKey(row: Row): string {
    return row.loanId;
  }

  async record(rows: readonly Row[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const context = { rulesOn: (await readParameters(tx)).on, closedUntil: await closedUntil(tx), reinstate };
    const loans = await loadLoans(
      tx,
      rows.map(({ loanId }) => loanId),
    );
    const outcomes = outcomesOf(rows, (row) => this.enter(loans.get(row.loanId), row, context));
    for (const loan of loans.all()) tx.save(loan);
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
}
