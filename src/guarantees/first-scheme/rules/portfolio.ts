import { z } from 'zod';
import type { PlainDate } from '../../../kernel/dates.js';
import { amountField, dateField, idField } from '../../../kernel/fields.js';
import { totalOf } from '../../rules/amounts.js';
import { layeredLoss, layeredLossSchema } from './layers.js';
import type { FirstLoan } from './loan.js';
import { FIRST_SCHEME } from './parameters.js';

export const firstPortfolioSchema = z
  .object({
    lenderId: idField,
    date: dateField,
    final: z.boolean().describe('Whether the window has closed, so that no loan can join any more (Q&A 6.6/1)'),
    loanCount: z.int(),
    excludedCount: z.int().describe('Loans on the book that are not in the reference portfolio'),
    referenceAmount: amountField.describe('The principal granted, which repayments do not reduce'),
    outstanding: amountField,
    loss: amountField,
    ...layeredLossSchema.shape,
  })
  .meta({ id: 'FirstSchemePortfolio' });
export type FirstPortfolio = z.infer<typeof firstPortfolioSchema>;

/** `book` is all the lender's loans as they stand on the date. */
export function firstPortfolio(lenderId: string, date: PlainDate, book: readonly FirstLoan[]): FirstPortfolio {
  const loans = book.filter((loan) => loan.inPortfolio);
  const referenceAmount = totalOf(loans, (loan) => loan.principal);
  const loss = totalOf(loans, (loan) => loan.loss);
  return {
    lenderId,
    date,
    final: date >= FIRST_SCHEME.lastGrant,
    loanCount: loans.length,
    excludedCount: book.length - loans.length,
    referenceAmount: referenceAmount.toString(),
    outstanding: totalOf(loans, (loan) => loan.outstanding).toString(),
    loss: loss.toString(),
    ...layeredLoss(referenceAmount, loss),
  };
}
