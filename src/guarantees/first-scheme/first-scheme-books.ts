import { Injectable } from '@nestjs/common';
import type { Sql } from '../../database/sql.js';
import type { PlainDate } from '../../kernel/dates.js';
import { Refusal } from '../../kernel/refusal.js';
import { collect } from '../loan-book/reading-room.js';
import { scanFirstLoans } from './first-scheme.views.js';
import type { FirstLoan } from './rules/loan.js';
import { firstPortfolio, type FirstPortfolio } from './rules/portfolio.js';

/** A lender's portfolio, its layers and its losses, with the loans that make it up. */
export interface ReferencePortfolio extends FirstPortfolio {
  readonly loans: readonly FirstLoan[];
}

/** The first scheme's books, for whoever weighs them for capital. */
@Injectable()
export class FirstSchemeBooks {
  /** From the facts dated up to `date` and, if given, recorded up to the position `knownAt`. */
  async portfolioOn(lenderId: string, date: PlainDate, sql: Sql, knownAt?: number): Promise<ReferencePortfolio> {
    const book = await collect(scanFirstLoans({ sql, asOf: date, knownAt }, { lenderId }));
    if (book.length === 0) {
      throw new Refusal('unknown_portfolio', `Lender ${lenderId} has no first-scheme loan on ${date}.`, {
        kind: 'not-found',
        field: 'lenderId',
      });
    }
    return { ...firstPortfolio(lenderId, date, book), loans: book.filter((loan) => loan.inPortfolio) };
  }
}
