import { Body, Controller, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Book, type Submission } from '../book/book.js';
import { OPERATORS, STAFF } from '../book/caller.js';
import type { Receipt } from '../book/receipt.js';
import { download, Downloads } from '../http/download.js';
import { Allows, Submitted, Writes } from '../http/routes.js';
import { chartRowSchema, exportQuerySchema, fecQuerySchema, yearTextField } from './accounting.schemas.js';
import type { ExportQuery, FecQuery } from './accounting.schemas.js';
import { Books, type BooksFile } from './books.js';

const asText = ({ name, content }: BooksFile): StreamableFile =>
  download(Buffer.from(content), name, 'text/plain; charset=utf-8');

@ApiTags('Accounting')
@Controller('v1/accounting')
export class AccountingController {
  constructor(
    private readonly book: Book,
    private readonly books: Books,
  ) {}

  @Post('accounts')
  @Writes("Set an account's number and name from a year on", OPERATORS)
  setAccount(
    @Body({ schema: chartRowSchema }) row: Record<string, unknown>,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.book.record('accounts', row, submission);
  }

  @Get('years/:year/fec')
  @Allows("A year's fichier des écritures comptables", STAFF)
  @Downloads('text/plain')
  async fec(
    @Param('year', { schema: yearTextField }) year: number,
    @Query({ schema: fecQuerySchema }) query: FecQuery,
  ): Promise<StreamableFile> {
    return asText(await this.books.fec(year, query));
  }

  @Get('years/:year/hledger')
  @Allows("A year's journal for hledger", STAFF)
  @Downloads('text/plain')
  async hledger(
    @Param('year', { schema: yearTextField }) year: number,
    @Query({ schema: exportQuerySchema }) query: ExportQuery,
  ): Promise<StreamableFile> {
    return asText(await this.books.hledger(year, query));
  }
}
