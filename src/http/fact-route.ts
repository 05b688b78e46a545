import { Body, Controller, Post, type Type } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import { Book, type Submission } from '../book/book.js';
import { OPERATORS } from '../book/caller.js';
import type { Receipt } from '../book/receipt.js';
import { Submitted, Writes } from './routes.js';

/** `POST /v1/KIND`, by which an operator records one row of that kind. */
export function factRoute(tag: string, kind: string, schema: z.ZodObject, summary: string): Type {
  @ApiTags(tag)
  @Controller(`v1/${kind}`)
  class FactController {
    constructor(private readonly book: Book) {}

    @Post()
    @Writes(summary, OPERATORS)
    record(@Body({ schema }) row: Record<string, unknown>, @Submitted() submission: Submission): Promise<Receipt> {
      return this.book.record(kind, row, submission);
    }
  }
  return Object.defineProperty(FactController, 'name', { value: `Facts_${kind}` });
}
