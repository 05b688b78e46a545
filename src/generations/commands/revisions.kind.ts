import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { Admission } from '../../book/fact-kind.js';
import type { PlainDate } from '../../kernel/dates.js';
import { notFound } from '../../kernel/refusal.js';
import type { Generation } from '../generation.aggregate.js';
import { revisionRowSchema, type RevisionRow } from '../generation.schemas.js';
import { GenerationFactKind } from './generation-fact.kind.js';

@Injectable()
export class RevisionsKind extends GenerationFactKind<RevisionRow> {
  readonly name: string = 'revisions';
  readonly summary: string = 'Extra revisions that the State and the UESL have agreed (art. 7-2)';
  readonly schema: z.ZodObject = revisionRowSchema;
  readonly order: number = 35;

  protected enter(target: Generation, { generation, ...agreement }: RevisionRow, reinstate: boolean): Admission {
    if (target.hypotheses.values().length === 0) throw notFound('generation', generation, 'generation');
    return target.agreeRevision(agreement, reinstate);
  }

  protected withdraw(generation: Generation, date: PlainDate, reason: string, replacing: boolean): void {
    generation.cancelRevision(date, reason, replacing);
  }
}
