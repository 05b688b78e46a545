import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { PartyRole } from '../../book/caller.js';
import type { Admission } from '../../book/fact-kind.js';
import type { Sql } from '../../database/sql.js';
import { termsOf } from '../loan-rows.js';
import type { EntryContext, Loan } from '../loan.aggregate.js';
import { loanRowSchema, type LoanRow } from '../loan.schemas.js';
import { LoanFactKind, type Cancellation } from './loan-fact.kind.js';

@Injectable()
export class LoansKind extends LoanFactKind<LoanRow> {
  readonly name: string = 'loans';
  readonly summary: string = 'PAS loans, each with its 0 % loan if it has one';
  readonly schema: z.ZodObject = loanRowSchema;
  readonly order: number = 40;
  readonly identity: readonly string[] = ['loanId'];
  override readonly submittedBy: PartyRole = 'lender';

  sortKey(row: LoanRow): string {
    return row.contractDate;
  }

  /** An id that another lender holds belongs to nobody, so that a conflict never shows that lender's terms. */
  override async partiesOf(rows: readonly LoanRow[], sql: Sql): Promise<(string | undefined)[]> {
    const holders = await super.partiesOf(rows, sql);
    return rows.map(({ lenderId }, index) => ((holders[index] ?? lenderId) === lenderId ? lenderId : undefined));
  }

  protected enter(loan: Loan, row: LoanRow, context: EntryContext): Admission {
    return loan.register(termsOf(row), context);
  }

  protected withdraw(loan: Loan, key: LoanRow, { reason, replacement }: Cancellation<LoanRow>): void {
    loan.cancelRegistration(reason, replacement?.loanId === key.loanId ? termsOf(replacement) : undefined);
  }
}
