import { z } from 'zod';
import { compareText } from '../../kernel/collections.js';
import { unknownLoan } from '../loan-book/guaranteed-loan.aggregate.js';
import { lendersIn, readHistory, scanHistories, type Reading, type Span } from '../loan-book/loan-store.js';
import { collect } from '../loan-book/reading-room.js';
import type { LoanKey } from '../rules/history.js';
import { BE_FIRST } from './first-scheme.kinds.js';
import { firstEntrySchema } from './rules/facts.js';
import { firstLoan, firstLoanSchema, type FirstLoan } from './rules/loan.js';
import { firstPortfolio, type FirstPortfolio } from './rules/portfolio.js';

export const firstLoanDetailSchema = firstLoanSchema
  .extend({ entries: z.array(firstEntrySchema) })
  .meta({ id: 'FirstSchemeLoanDetail' });
export type FirstLoanDetail = z.infer<typeof firstLoanDetailSchema>;

export async function* scanFirstLoans(reading: Reading, span: Span): AsyncGenerator<FirstLoan> {
  for await (const history of scanHistories(reading, BE_FIRST, span)) yield firstLoan(history);
}

export async function readFirstLoan(reading: Reading, key: LoanKey): Promise<FirstLoanDetail> {
  const history = await readHistory(reading, BE_FIRST, key);
  if (!history) throw unknownLoan(BE_FIRST.noun, key);
  return { ...firstLoan(history), entries: [...history.entries] };
}

/** One for each lender that has a loan on the date, in the order of their ids. */
export async function* scanFirstPortfolios(reading: Reading, span: Span): AsyncGenerator<FirstPortfolio> {
  const lenders = span.lenderId === undefined ? await lendersIn(reading.sql, BE_FIRST.category) : [span.lenderId];
  for (const lenderId of lenders.filter((id) => id > (span.cursor ?? '')).sort(compareText)) {
    const loans = await collect(scanFirstLoans(reading, { lenderId }));
    if (loans.length > 0) yield firstPortfolio(lenderId, reading.asOf, loans);
  }
}
