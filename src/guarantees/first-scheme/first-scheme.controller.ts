import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import { Book, type Submission } from '../../book/book.js';
import type { Caller } from '../../book/caller.js';
import type { Receipt } from '../../book/receipt.js';
import { viewpointQuerySchema, type ViewpointQuery } from '../../event-log/viewpoint.js';
import { pageSchema, type Page } from '../../http/paging.js';
import { CurrentCaller, flagField, Reads, Submitted, Writes } from '../../http/routes.js';
import { idField } from '../../kernel/fields.js';
import {
  firstPage,
  listQuerySchema,
  READERS,
  ReadingRoom,
  SUBMITTERS,
  type ListQuery,
} from '../loan-book/reading-room.js';
import { loanRef } from '../loan-book/streams.js';
import { FirstSchemeBooks } from './first-scheme-books.js';
import {
  firstLoanDetailSchema,
  readFirstLoan,
  scanFirstLoans,
  scanFirstPortfolios,
  type FirstLoanDetail,
} from './first-scheme.views.js';
import { firstEntrySchema, firstGrantSchema, type FirstEntry, type FirstGrant } from './rules/facts.js';
import { firstLoanSchema, type FirstLoan } from './rules/loan.js';
import { firstPortfolioSchema, type FirstPortfolio } from './rules/portfolio.js';

const loansQuerySchema = listQuerySchema.extend({ inPortfolio: flagField.optional() });
type LoansQuery = z.infer<typeof loansQuerySchema>;

@ApiTags('Guarantees: Belgian first scheme')
@Controller('v1/guarantees/be-first')
export class FirstSchemeController {
  constructor(
    private readonly book: Book,
    private readonly room: ReadingRoom,
    private readonly books: FirstSchemeBooks,
  ) {}

  @Post('loans')
  @Writes('Record the grant of a first-scheme loan', SUBMITTERS)
  grant(@Body({ schema: firstGrantSchema }) body: FirstGrant, @Submitted() submission: Submission): Promise<Receipt> {
    return this.book.record('be-first-loans', body, submission);
  }

  @Post('entries')
  @Writes('Record a default, repayment, loss, recovery or cure', SUBMITTERS)
  enter(@Body({ schema: firstEntrySchema }) body: FirstEntry, @Submitted() submission: Submission): Promise<Receipt> {
    return this.book.record('be-first-entries', body, submission);
  }

  @Get('loans')
  @Reads('First-scheme loans', READERS, pageSchema(firstLoanSchema))
  async listLoans(
    @Query({ schema: loansQuerySchema }) query: LoansQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<FirstLoan>> {
    const { reading, lenderId } = await this.room.open(caller, query, query.lenderId);
    const loans = scanFirstLoans(reading, { lenderId, cursor: query.cursor });
    const wanted = query.inPortfolio;
    return firstPage(loans, query.limit, loanRef, ({ inPortfolio }) => !wanted || wanted === String(inPortfolio));
  }

  @Get('loans/:lenderId/:loanId')
  @Reads('A first-scheme loan and its entries', READERS, firstLoanDetailSchema)
  async getLoan(
    @Param('lenderId', { schema: idField }) lenderId: string,
    @Param('loanId', { schema: idField }) loanId: string,
    @Query({ schema: viewpointQuerySchema }) query: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<FirstLoanDetail> {
    const { reading } = await this.room.open(caller, query, lenderId);
    return readFirstLoan(reading, { lenderId, loanId });
  }

  @Get('portfolios')
  @Reads("Each lender's portfolio, its losses and the State's share", READERS, pageSchema(firstPortfolioSchema))
  async listPortfolios(
    @Query({ schema: listQuerySchema }) query: ListQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<FirstPortfolio>> {
    const { reading, lenderId } = await this.room.open(caller, query, query.lenderId);
    const portfolios = scanFirstPortfolios(reading, { lenderId, cursor: query.cursor });
    return firstPage(portfolios, query.limit, (portfolio) => portfolio.lenderId);
  }

  @Get('portfolios/:lenderId')
  @Reads("A lender's portfolio, layer by layer", READERS, firstPortfolioSchema)
  async getPortfolio(
    @Param('lenderId', { schema: idField }) lenderId: string,
    @Query({ schema: viewpointQuerySchema }) query: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<FirstPortfolio> {
    const { reading } = await this.room.open(caller, query, lenderId);
    const { loans, ...portfolio } = await this.books.portfolioOn(lenderId, reading.asOf, reading.sql, reading.knownAt);
    return portfolio;
  }
}
