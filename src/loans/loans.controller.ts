import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import { Book, type Submission } from '../book/book.js';
import { OPERATORS, STAFF, type Caller, type Role } from '../book/caller.js';
import { receiptSchema, type Receipt } from '../book/receipt.js';
import { viewpointQuerySchema, type ViewpointQuery } from '../event-log/viewpoint.js';
import { pageFields, pageSchema, yearParameter, type Page } from '../http/paging.js';
import { CurrentCaller, Reads, Submitted, Writes } from '../http/routes.js';
import { idField } from '../kernel/fields.js';
import { loanSummarySchema, loanViewSchema, type LoanSummary, type LoanView } from './loan-view.schemas.js';
import { GetLoan, ListLoans, readLoanView, type LoanSearch } from './loan.queries.js';
import { declarationRowSchema, loanChangeRowSchema, loanRowSchema, type LoanRow } from './loan.schemas.js';

const READERS: readonly Role[] = [...STAFF, 'lender'];
const WRITERS: readonly Role[] = [...OPERATORS, 'lender'];

const searchSchema = viewpointQuerySchema.extend({
  search: idField.optional().describe('A part of the id, in any case'),
  lenderId: idField.optional(),
  generation: yearParameter.optional(),
  ...pageFields,
});
const declarationSchema = declarationRowSchema.omit({ loanId: true }).meta({ id: 'Declaration' });
const changeSchema = loanChangeRowSchema.omit({ loanId: true }).meta({ id: 'LoanChange' });
const loanReceiptSchema = receiptSchema
  .extend({ result: loanViewSchema.optional().describe('The loan with this fact; with dryRun, a preview') })
  .meta({ id: 'LoanReceipt' });

@ApiTags('Loans')
@Controller('v1/loans')
export class LoansController {
  constructor(
    private readonly book: Book,
    private readonly queries: QueryBus,
  ) {}

  @Get()
  @Reads('Search the loans', READERS, pageSchema(loanSummarySchema))
  list(
    @Query({ schema: searchSchema }) search: LoanSearch,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<LoanSummary>> {
    return this.queries.execute(new ListLoans(search, caller));
  }

  @Get(':loanId')
  @Reads('A loan with its episodes, rights, reduced instalments, subsidies and repayments', READERS, loanViewSchema)
  get(
    @Param('loanId', { schema: idField }) loanId: string,
    @Query({ schema: viewpointQuerySchema }) viewpoint: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<LoanView> {
    return this.queries.execute(new GetLoan(loanId, viewpoint, caller));
  }

  @Post()
  @Writes('Register a loan', WRITERS, loanReceiptSchema)
  register(@Body({ schema: loanRowSchema }) row: LoanRow, @Submitted() submission: Submission): Promise<Receipt> {
    return this.record('loans', row, submission);
  }

  @Post(':loanId/declarations')
  @Writes('Declare a claim, a certificate, a return to work, a new amount or a prepayment', WRITERS, loanReceiptSchema)
  declare(
    @Param('loanId', { schema: idField }) loanId: string,
    @Body({ schema: declarationSchema }) declaration: z.infer<typeof declarationSchema>,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.record('declarations', { ...declaration, loanId }, submission);
  }

  @Post(':loanId/changes')
  @Writes('Record a new term, a termination, a transfer or an undue sum recovered', OPERATORS, loanReceiptSchema)
  change(
    @Param('loanId', { schema: idField }) loanId: string,
    @Body({ schema: changeSchema }) change: z.infer<typeof changeSchema>,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.record('loan-changes', { ...change, loanId }, submission);
  }

  private record(kind: string, row: { loanId: string }, submission: Submission): Promise<Receipt> {
    const query = new GetLoan(row.loanId, {}, submission.caller);
    return this.book.record(kind, row, submission, (tx) => readLoanView(tx, query));
  }
}
