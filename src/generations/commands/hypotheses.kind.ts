import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { Admission } from '../../book/fact-kind.js';
import type { PlainDate } from '../../kernel/dates.js';
import { inEuros } from '../../kernel/money.js';
import type { Generation } from '../generation.aggregate.js';
import { hypothesesRowSchema, type HypothesesRow } from '../generation.schemas.js';
import { GenerationFactKind } from './generation-fact.kind.js';

@Injectable()
export class HypothesesKind extends GenerationFactKind<HypothesesRow> {
  readonly name: string = 'hypotheses';
  readonly summary: string = "The values with which a generation is sized; a blank cell keeps the earlier row's";
  readonly schema: z.ZodObject = hypothesesRowSchema;
  readonly order: number = 30;

  protected enter(target: Generation, { generation, currency, ...row }: HypothesesRow, reinstate: boolean): Admission {
    const meanInstalment = row.meanInstalment && inEuros(row.meanInstalment, currency);
    return target.hypothesise({ ...row, meanInstalment }, reinstate);
  }

  protected withdraw(generation: Generation, date: PlainDate, reason: string, replacing: boolean): void {
    generation.cancelHypotheses(date, reason, replacing);
  }
}
