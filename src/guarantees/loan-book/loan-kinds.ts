import { FactKind, outcomesOf, type Admission, type Outcome } from '../../book/fact-kind.js';
import type { Transaction } from '../../event-log/transaction.js';
import { ENTRY_IDENTITY, entrySortKey, type Entry, type Grant, type LoanKey } from '../rules/history.js';
import type { GuaranteedLoan } from './guaranteed-loan.aggregate.js';
import { loadLoans } from './loan-store.js';
import type { Scheme } from './scheme.js';
import { loanRef } from './streams.js';

/** Facts about one loan, which its lender may submit. */
abstract class LoanFactKind<
  Row extends LoanKey,
  LoanGrant extends Grant,
  LoanEntry extends Entry,
> extends FactKind<Row> {
  protected abstract readonly scheme: Scheme<LoanGrant, LoanEntry>;
  override readonly submittedBy = 'lender';

  protected abstract admit(loan: GuaranteedLoan<LoanGrant, LoanEntry>, row: Row, reinstate: boolean): Admission;

  protected abstract withdraw(loan: GuaranteedLoan<LoanGrant, LoanEntry>, key: Row, reason: string, by?: Row): void;

  groupKey(row: Row): string {
    return loanRef(row);
  }

  override partiesOf(rows: readonly Row[]): Promise<string[]> {
    return Promise.resolve(rows.map(({ lenderId }) => lenderId));
  }

  async record(rows: readonly Row[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const loanOf = await loadLoans(tx, this.scheme, rows);
    return outcomesOf(rows, (row) => {
      const loan = loanOf(row);
      const admission = this.admit(loan, row, reinstate);
      tx.save(loan);
      return admission;
    });
  }

  async cancel(key: Row, reason: string, tx: Transaction, replacement?: Row): Promise<void> {
    const loan = (await loadLoans(tx, this.scheme, [key]))(key);
    this.withdraw(loan, key, reason, replacement);
    tx.save(loan);
  }
}

export abstract class GrantKind<Row extends Grant, LoanEntry extends Entry> extends LoanFactKind<Row, Row, LoanEntry> {
  readonly identity: readonly string[] = ['lenderId', 'loanId'];

  sortKey(row: Row): string {
    return row.grantDate;
  }

  protected admit(loan: GuaranteedLoan<Row, LoanEntry>, row: Row, reinstate: boolean): Admission {
    return loan.grant(row, reinstate);
  }

  protected withdraw(loan: GuaranteedLoan<Row, LoanEntry>, _key: Row, reason: string, by?: Row): void {
    loan.cancelGrant(reason, by);
  }
}

export abstract class EntryKind<LoanGrant extends Grant, Row extends Entry> extends LoanFactKind<Row, LoanGrant, Row> {
  readonly identity: readonly string[] = ENTRY_IDENTITY;

  sortKey(row: Row): string {
    return entrySortKey(row, this.scheme.shapes);
  }

  protected admit(loan: GuaranteedLoan<LoanGrant, Row>, row: Row, reinstate: boolean): Admission {
    return loan.enter(row, reinstate);
  }

  protected withdraw(loan: GuaranteedLoan<LoanGrant, Row>, key: Row, reason: string, by?: Row): void {
    loan.cancelEntry(key, reason, by);
  }
}
