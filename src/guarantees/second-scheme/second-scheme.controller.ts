import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import { Book, type Submission } from '../../book/book.js';
import type { Caller } from '../../book/caller.js';
import { receiptSchema, type Receipt } from '../../book/receipt.js';
import { viewpointQuerySchema, type ViewpointQuery } from '../../event-log/viewpoint.js';
import { pageOf, pageSchema, type Page } from '../../http/paging.js';
import { CurrentCaller, Reads, Submitted, Writes } from '../../http/routes.js';
import { idField } from '../../kernel/fields.js';
import { guaranteeCallSchema, type GuaranteeCall } from '../lenders/lender.schemas.js';
import { unknownLoan } from '../loan-book/guaranteed-loan.aggregate.js';
import {
  firstPage,
  listQuerySchema,
  READERS,
  ReadingRoom,
  SUBMITTERS,
  type ListQuery,
} from '../loan-book/reading-room.js';
import { loanRef } from '../loan-book/streams.js';
import { choiceField } from '../rules/fields.js';
import {
  COVERS,
  secondLoanSchema,
  secondPortfolioSchema,
  type SecondLoan,
  type SecondPortfolio,
} from './rules/assessment.js';
import { secondEntrySchema, secondGrantSchema, type SecondEntry, type SecondGrant } from './rules/facts.js';
import { groupPositionSchema, type GroupPosition } from './rules/groups.js';
import { BE_SECOND } from './second-scheme.kinds.js';
import {
  findSecondLoan,
  readAssessment,
  scanSecondLoans,
  scanSecondPortfolios,
  secondLoanDetailSchema,
  type SecondLoanDetail,
} from './second-scheme.views.js';

const loansQuerySchema = listQuerySchema.extend({ cover: choiceField(COVERS).optional() });
type LoansQuery = z.infer<typeof loansQuerySchema>;

const groupsQuerySchema = listQuerySchema.omit({ lenderId: true });
type GroupsQuery = z.infer<typeof groupsQuerySchema>;

const grantReceiptSchema = receiptSchema
  .extend({ result: secondLoanDetailSchema.optional().describe('The loan on the day of its grant') })
  .meta({ id: 'SecondSchemeGrantReceipt' });

@ApiTags('Guarantees: Belgian second scheme')
@Controller('v1/guarantees/be-second')
export class SecondSchemeController {
  constructor(
    private readonly book: Book,
    private readonly room: ReadingRoom,
  ) {}

  @Post('loans')
  @Writes(
    'Record the grant of a second-scheme loan; a dry run tells its cover and premium',
    SUBMITTERS,
    grantReceiptSchema,
  )
  grant(@Body({ schema: secondGrantSchema }) body: SecondGrant, @Submitted() submission: Submission): Promise<Receipt> {
    return this.book.record('be-second-loans', body, submission, (sql) =>
      findSecondLoan({ sql, asOf: body.grantDate }, body),
    );
  }

  @Post('entries')
  @Writes('Record what happened to a second-scheme loan', SUBMITTERS)
  enter(@Body({ schema: secondEntrySchema }) body: SecondEntry, @Submitted() submission: Submission): Promise<Receipt> {
    return this.book.record('be-second-entries', body, submission);
  }

  @Post('calls')
  @Writes("Record a lender's call on the guarantee, for its whole portfolio", SUBMITTERS)
  call(
    @Body({ schema: guaranteeCallSchema }) body: GuaranteeCall,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.book.record('be-second-calls', body, submission);
  }

  @Get('loans')
  @Reads('Second-scheme loans, with their cover, premium and loss', READERS, pageSchema(secondLoanSchema))
  async listLoans(
    @Query({ schema: loansQuerySchema }) query: LoansQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<SecondLoan>> {
    const { reading, lenderId } = await this.room.open(caller, query, query.lenderId);
    const loans = scanSecondLoans(reading, { lenderId, cursor: query.cursor });
    return firstPage(loans, query.limit, loanRef, ({ cover }) => cover === (query.cover ?? cover));
  }

  @Get('loans/:lenderId/:loanId')
  @Reads('A second-scheme loan, its entries and the working of its figures', READERS, secondLoanDetailSchema)
  async getLoan(
    @Param('lenderId', { schema: idField }) lenderId: string,
    @Param('loanId', { schema: idField }) loanId: string,
    @Query({ schema: viewpointQuerySchema }) query: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<SecondLoanDetail> {
    const { reading } = await this.room.open(caller, query, lenderId);
    const loan = await findSecondLoan(reading, { lenderId, loanId });
    if (!loan) throw unknownLoan(BE_SECOND.noun, { lenderId, loanId });
    return loan;
  }

  @Get('portfolios')
  @Reads("Each lender's envelope, premiums, losses and call", READERS, pageSchema(secondPortfolioSchema))
  async listPortfolios(
    @Query({ schema: listQuerySchema }) query: ListQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<SecondPortfolio>> {
    const { reading, lenderId } = await this.room.open(caller, query, query.lenderId);
    const portfolios = scanSecondPortfolios(reading, { lenderId, cursor: query.cursor });
    return firstPage(portfolios, query.limit, (portfolio) => portfolio.lenderId);
  }

  @Get('portfolios/:lenderId')
  @Reads("A lender's envelope, premiums, losses and call", READERS, secondPortfolioSchema)
  async getPortfolio(
    @Param('lenderId', { schema: idField }) lenderId: string,
    @Query({ schema: viewpointQuerySchema }) query: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<SecondPortfolio> {
    const { reading } = await this.room.open(caller, query, lenderId);
    return (await readAssessment(reading, lenderId)).portfolio;
  }

  @Get('portfolios/:lenderId/groups')
  @Reads("The caps of a lender's groups, and what is left of them", READERS, pageSchema(groupPositionSchema))
  async listGroups(
    @Param('lenderId', { schema: idField }) lenderId: string,
    @Query({ schema: groupsQuerySchema }) query: GroupsQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<GroupPosition>> {
    const { reading } = await this.room.open(caller, query, lenderId);
    const { groups } = await readAssessment(reading, lenderId);
    const rest = groups.filter(({ groupId }) => groupId > (query.cursor ?? ''));
    return pageOf(rest, query.limit, ({ groupId }) => groupId);
  }
}
