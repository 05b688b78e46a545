import { z } from 'zod';
import { compareText } from '../../kernel/collections.js';
import { Refusal } from '../../kernel/refusal.js';
import { scanFirstLoans } from '../first-scheme/first-scheme.views.js';
import { loadLenders } from '../lenders/lender.aggregate.js';
import { lendersIn, readHistory, scanHistories, type Reading, type Span } from '../loan-book/loan-store.js';
import { collect } from '../loan-book/reading-room.js';
import { loanRef } from '../loan-book/streams.js';
import type { LoanKey } from '../rules/history.js';
import {
  assess,
  secondLoanSchema,
  type Assessment,
  type SecondLoan,
  type SecondPortfolio,
} from './rules/assessment.js';
import { secondEntrySchema } from './rules/facts.js';
import { BE_SECOND } from './second-scheme.kinds.js';

export const secondLoanDetailSchema = secondLoanSchema
  .extend({ entries: z.array(secondEntrySchema) })
  .meta({ id: 'SecondSchemeLoanDetail' });
export type SecondLoanDetail = z.infer<typeof secondLoanDetailSchema>;

/**
 * One for each lender that has a market share or a loan on the date. A loan's cover depends on those granted before
 * it, so a lender's book is read whole. Lenders come in the order of `rankOf`, from `fromRank` on.
 */
export async function* scanAssessments(
  reading: Reading,
  only: string | undefined,
  { rankOf = (lenderId: string): string => lenderId, fromRank = '' } = {},
): AsyncGenerator<Assessment> {
  const lenders = await loadLenders(reading.sql, reading);
  const ids = only === undefined ? [...lenders.keys(), ...(await lendersIn(reading.sql, BE_SECOND.category))] : [only];
  const ranked = [...new Set(ids)].filter((id) => rankOf(id) >= fromRank);
  for (const lenderId of ranked.sort((a, b) => compareText(rankOf(a), rankOf(b)))) {
    const { share, call } = lenders.get(lenderId) ?? {};
    const loans = await collect(scanHistories(reading, BE_SECOND, { lenderId }));
    if (!share && loans.length === 0) continue;
    const firstPortfolio = (await collect(scanFirstLoans(reading, { lenderId }))).filter((loan) => loan.inPortfolio);
    yield assess({ lenderId, date: reading.asOf, lender: share, calledOn: call?.calledOn, firstPortfolio, loans });
  }
}

export async function* scanSecondPortfolios(reading: Reading, span: Span): AsyncGenerator<SecondPortfolio> {
  for await (const { portfolio } of scanAssessments(reading, span.lenderId, { fromRank: span.cursor })) {
    if (portfolio.lenderId !== span.cursor) yield portfolio;
  }
}

/** In the order of `loanRef`. */
export async function* scanSecondLoans(reading: Reading, { lenderId, cursor = '' }: Span): AsyncGenerator<SecondLoan> {
  const order = {
    rankOf: (id: string): string => loanRef({ lenderId: id, loanId: '' }),
    fromRank: cursor.slice(0, cursor.indexOf(':') + 1),
  };
  for await (const { loans } of scanAssessments(reading, lenderId, order)) {
    yield* loans.filter((loan) => loanRef(loan) > cursor).sort((a, b) => compareText(a.loanId, b.loanId));
  }
}

export async function readAssessment(reading: Reading, lenderId: string): Promise<Assessment> {
  const [assessment] = await collect(scanAssessments(reading, lenderId));
  if (assessment) return assessment;
  const message = `Lender ${lenderId} has no market share and no second-scheme loan on ${reading.asOf}.`;
  throw new Refusal('unknown_portfolio', message, { kind: 'not-found', field: 'lenderId' });
}

export async function findSecondLoan(reading: Reading, key: LoanKey): Promise<SecondLoanDetail | undefined> {
  const history = await readHistory(reading, BE_SECOND, key);
  const loan =
    history && (await readAssessment(reading, key.lenderId)).loans.find(({ loanId }) => loanId === key.loanId);
  return loan && { ...loan, entries: [...history.entries] };
}
