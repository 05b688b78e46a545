import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { PartyRole } from '../../book/caller.js';
import type { Admission } from '../../book/fact-kind.js';
import { declarationKeyOf, declarationOf, remarkOn } from '../loan-rows.js';
import type { EntryContext, Loan } from '../loan.aggregate.js';
import { declarationRowSchema, type DeclarationRow } from '../loan.schemas.js';
import { DECLARATION_TYPES } from '../rules/loan-facts.js';
import { LoanFactKind, type Cancellation } from './loan-fact.kind.js';

@Injectable()
export class DeclarationsKind extends LoanFactKind<DeclarationRow> {
  readonly name: string = 'declarations';
  readonly summary: string = 'What lenders declare: claims, certificates, returns to work, new amounts, prepayments';
  readonly schema: z.ZodObject = declarationRowSchema;
  readonly order: number = 50;
  readonly identity: readonly string[] = ['loanId', 'date', 'type', 'borrower'];
  override readonly submittedBy: PartyRole = 'lender';

  /** Schedules come last, as their limit depends on every period. */
  sortKey({ type, date, borrower }: DeclarationRow): string {
    return `${type === 'schedule' ? 's' : ''}${date}${DECLARATION_TYPES.indexOf(type)}${borrower ?? 1}`;
  }

  protected enter(loan: Loan, row: DeclarationRow, context: EntryContext): Admission {
    const declaration = declarationOf(row);
    const admission = loan.declare(declaration, context);
    const warning = admission.warning ?? remarkOn(row, declaration, loan.state.terms?.borrowers ?? 1);
    return warning ? { ...admission, warning } : admission;
  }

  protected withdraw(loan: Loan, key: DeclarationRow, cancellation: Cancellation<DeclarationRow>): void {
    const { reason, closedUntil, replacement } = cancellation;
    loan.cancelDeclaration(declarationKeyOf(key), reason, closedUntil, replacement !== undefined);
  }
}
