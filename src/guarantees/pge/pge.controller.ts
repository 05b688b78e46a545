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
import { firstPage, listQuerySchema, READERS, ReadingRoom, SUBMITTERS } from '../loan-book/reading-room.js';
import { loanRef } from '../loan-book/streams.js';
import {
  pgeLoanDetailSchema,
  pgeLoanSchema,
  readPgeLoan,
  scanPgeLoans,
  type PgeLoan,
  type PgeLoanDetail,
} from './pge.views.js';
import { pgeEntrySchema, pgeGrantSchema, type PgeEntry, type PgeGrant } from './rules/facts.js';

const loansQuerySchema = listQuerySchema.extend({ eligible: flagField.optional() });
type LoansQuery = z.infer<typeof loansQuerySchema>;

@ApiTags('Guarantees: French PGE')
@Controller('v1/guarantees/pge')
export class PgeController {
  constructor(
    private readonly book: Book,
    private readonly room: ReadingRoom,
  ) {}

  @Post('loans')
  @Writes('Record the grant of a PGE loan', SUBMITTERS)
  grant(@Body({ schema: pgeGrantSchema }) body: PgeGrant, @Submitted() submission: Submission): Promise<Receipt> {
    return this.book.record('pge-loans', body, submission);
  }

  @Post('entries')
  @Writes('Record a default, advance, write-off, repayment or cure', SUBMITTERS)
  enter(@Body({ schema: pgeEntrySchema }) body: PgeEntry, @Submitted() submission: Submission): Promise<Receipt> {
    return this.book.record('pge-entries', body, submission);
  }

  @Get('loans')
  @Reads('PGE loans, with their residual rate, eligibility and band', READERS, pageSchema(pgeLoanSchema))
  async listLoans(
    @Query({ schema: loansQuerySchema }) query: LoansQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<PgeLoan>> {
    const { reading, lenderId } = await this.room.open(caller, query, query.lenderId);
    const loans = scanPgeLoans(reading, { lenderId, cursor: query.cursor });
    return firstPage(
      loans,
      query.limit,
      loanRef,
      ({ eligible }) => !query.eligible || query.eligible === String(eligible),
    );
  }

  @Get('loans/:lenderId/:loanId')
  @Reads("A PGE loan's life, with the working of its rate", READERS, pgeLoanDetailSchema)
  async getLoan(
    @Param('lenderId', { schema: idField }) lenderId: string,
    @Param('loanId', { schema: idField }) loanId: string,
    @Query({ schema: viewpointQuerySchema }) query: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<PgeLoanDetail> {
    const { reading } = await this.room.open(caller, query, lenderId);
    return readPgeLoan(reading, { lenderId, loanId });
  }
}
