import { z } from 'zod';
import {
  amountField,
  currencyField,
  dateField,
  idField,
  integerField,
  positiveAmountField,
  reasonField,
} from '../kernel/fields.js';
import { CHANGE_TYPES, DECLARATION_TYPES } from './rules/loan-facts.js';

export { DECLARATION_TYPES };

export const termField: z.ZodInt = integerField(1, 600);

export const loanRowSchema = z
  .strictObject({
    loanId: idField.describe("The loan's id"),
    lenderId: idField.describe("The lender's id"),
    offerDate: dateField.describe('The date of the offer, which decides cover'),
    contractDate: dateField.describe('The date of signature; its year is the generation'),
    firstDueDate: dateField.describe('The first due date'),
    termMonths: termField.describe("The PAS's term in months"),
    instalment: positiveAmountField.describe('The PAS instalment at each due date, insurance excluded'),
    borrowers: integerField(1, 9).describe('The number of borrowers'),
    frequency: z
      .enum(['monthly', 'quarterly'], { error: 'must be monthly or quarterly' })
      .optional()
      .describe('monthly by default'),
    apl: amountField.optional().describe('The monthly housing benefit'),
    ptzInstalment: amountField.optional().describe('The instalment of an attached 0 % loan that the FGAS guarantees'),
    ptzFirstDueDate: dateField.optional().describe('The first due date of the 0 % loan'),
    ptzTermMonths: termField.optional().describe('The term of the 0 % loan in months'),
    optedIn: z.boolean().optional().describe('Whether an offer from before the compulsory window is covered'),
    currency: currencyField,
  })
  .meta({ id: 'LoanRow' });
export type LoanRow = z.infer<typeof loanRowSchema>;

export const declarationRowSchema = z
  .strictObject({
    loanId: idField.describe("The loan's id"),
    date: dateField.describe('The day the lender received the declaration'),
    type: z
      .enum(DECLARATION_TYPES, { error: `must be one of ${DECLARATION_TYPES.join(', ')}` })
      .describe('What is declared'),
    borrower: integerField(1, 9).optional().describe("The borrower's rank: 1, 2, 3"),
    since: dateField.optional().describe('When unemployment began, work resumed or the new amount applies'),
    amount: amountField.optional().describe('The new PAS instalment or monthly APL'),
    months: integerField(1, 600).optional().describe('The agreed length of the repayment schedule'),
    currency: currencyField,
  })
  .meta({ id: 'DeclarationRow' });
export type DeclarationRow = z.infer<typeof declarationRowSchema>;

export const loanChangeRowSchema = z
  .strictObject({
    loanId: idField.describe("The loan's id"),
    date: dateField.describe('The day the change takes effect'),
    type: z.enum(CHANGE_TYPES, { error: `must be one of ${CHANGE_TYPES.join(', ')}` }).describe('What changes'),
    termMonths: termField.optional().describe('For new_term: the whole term, from the first due month'),
    lenderId: idField.optional().describe('For transferred: the new lender'),
    amount: positiveAmountField.optional().describe('For undue_recovered: the sum recovered'),
    reason: reasonField,
  })
  .meta({ id: 'LoanChangeRow' });
export type LoanChangeRow = z.infer<typeof loanChangeRowSchema>;
