import { Body, Controller, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Reads, Submitted, Writes } from '../http/routes.js';
import { Book, type Submission } from './book.js';
import { OPERATORS, ROLES } from './caller.js';
import { CorrectFact, correctionSchema, type Correction } from './correct-fact.js';
import { FactKinds } from './fact-kind.js';
import type { Receipt } from './receipt.js';

const kindSchema = z
  .object({ name: z.string(), summary: z.string(), identity: z.array(z.string()), needsApproval: z.boolean() })
  .meta({ id: 'FactKind' });

@ApiTags('Corrections')
@Controller('v1')
export class CorrectionsController {
  constructor(
    private readonly book: Book,
    private readonly kinds: FactKinds,
  ) {}

  @Get('kinds')
  @Reads('The kinds of fact, and the fields that identify each', ROLES, z.object({ items: z.array(kindSchema) }))
  listKinds(): { items: z.infer<typeof kindSchema>[] } {
    return {
      items: this.kinds.all().map(({ name, summary, identity, needsApproval }) => ({
        name,
        summary,
        identity: [...identity],
        needsApproval,
      })),
    };
  }

  @Post('corrections')
  @Writes('Cancel or correct a fact, with a reason', OPERATORS)
  correct(@Body({ schema: correctionSchema }) body: Correction, @Submitted() submission: Submission): Promise<Receipt> {
    return this.book.submit(CorrectFact, body, submission);
  }
}
