import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { ROLES, type Caller } from '../book/caller.js';
import { CurrentCaller, Reads } from '../http/routes.js';
import {
  explainedFigureSchema,
  explainQuerySchema,
  subjectField,
  subjectSchema,
  type ExplainedFigure,
  type ExplainQuery,
  type SubjectName,
  type SubjectSummary,
} from './explain.schemas.js';
import { Explainer } from './explainer.js';

@ApiTags('Audit')
@Controller('v1/explanations')
export class ExplainController {
  constructor(private readonly explainer: Explainer) {}

  @Get()
  @Reads('What can be explained, and by which keys', ROLES, z.object({ items: z.array(subjectSchema) }))
  list(@CurrentCaller() caller: Caller): { items: SubjectSummary[] } {
    return { items: this.explainer.subjects(caller) };
  }

  @Get(':subject')
  @Reads("A figure's article, formula, parameters and supporting events", ROLES, explainedFigureSchema)
  explain(
    @Param('subject', { schema: subjectField }) subject: SubjectName,
    @Query({ schema: explainQuerySchema }) query: ExplainQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<ExplainedFigure> {
    return this.explainer.explain(subject, query, caller);
  }
}
