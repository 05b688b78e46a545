import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { Admission, FactKind } from '../../book/fact-kind.js';
import { changeOf } from '../loan-rows.js';
import type { EntryContext, Loan } from '../loan.aggregate.js';
import { loanChangeRowSchema, type LoanChangeRow } from '../loan.schemas.js';
import { LoanFactKind, type Cancellation } from './loan-fact.kind.js';

@Injectable()
export class LoanChangesKind extends LoanFactKind<LoanChangeRow> {
  readonly name: string = 'loan-changes';
  readonly summary: string =
    'New terms, prepayments of the PAS alone, terminations, transfers and undue sums recovered';
  readonly schema: z.ZodObject = loanChangeRowSchema;
  override readonly aliases: FactKind['aliases'] = { reason: ['motif'] };
  readonly order: number = 55;
  readonly identity: readonly string[] = ['loanId', 'date', 'type'];

  sortKey({ date, type }: LoanChangeRow): string {
    return `${date}${type}`;
  }

  protected enter(loan: Loan, row: LoanChangeRow, context: EntryContext): Admission {
    return loan.change(changeOf(row), context);
  }

  protected withdraw(loan: Loan, key: LoanChangeRow, { reason, replacement }: Cancellation<LoanChangeRow>): void {
    loan.cancelChange(key, reason, replacement !== undefined);
  }
}
