import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Book, type Submission } from '../../book/book.js';
import { OPERATORS, type Caller } from '../../book/caller.js';
import type { Receipt } from '../../book/receipt.js';
import { pageOf, pageSchema, type Page } from '../../http/paging.js';
import { CurrentCaller, Reads, Submitted, Writes } from '../../http/routes.js';
import { compareText } from '../../kernel/collections.js';
import { listQuerySchema, READERS, ReadingRoom, type ListQuery } from '../loan-book/reading-room.js';
import { loadLenders } from './lender.aggregate.js';
import { lenderShareSchema, type LenderShare } from './lender.schemas.js';

@ApiTags('Guarantees: Belgian second scheme')
@Controller('v1/guarantees/be-lenders')
export class BelgianLendersController {
  constructor(
    private readonly book: Book,
    private readonly room: ReadingRoom,
  ) {}

  @Post()
  @Writes("Record a Belgian lender's market share", OPERATORS)
  record(
    @Body({ schema: lenderShareSchema }) body: LenderShare,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.book.record('be-lenders', body, submission);
  }

  @Get()
  @Reads("Belgian lenders' market shares", READERS, pageSchema(lenderShareSchema))
  async list(
    @Query({ schema: listQuerySchema }) query: ListQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<LenderShare>> {
    const { reading, lenderId } = await this.room.open(caller, query, query.lenderId);
    const shares = [...(await loadLenders(reading.sql, reading)).values()]
      .filter(({ id }) => id === (lenderId ?? id) && id > (query.cursor ?? ''))
      .sort((a, b) => compareText(a.id, b.id))
      .flatMap(({ share }) => share ?? []);
    return pageOf(shares, query.limit, (share) => share.lenderId);
  }
}
