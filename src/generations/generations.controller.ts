import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Book, type Submission } from '../book/book.js';
import { OPERATORS, STAFF } from '../book/caller.js';
import type { Receipt } from '../book/receipt.js';
import { viewpointQuerySchema, type ViewpointQuery } from '../event-log/viewpoint.js';
import { yearParameter } from '../http/paging.js';
import { Reads, Submitted, Writes } from '../http/routes.js';
import { ReopenGeneration, reopeningSchema } from './commands/reopen-generation.js';
import {
  experienceSchema,
  generationSummarySchema,
  generationViewSchema,
  type Experience,
  type GenerationSummary,
  type GenerationView,
} from './generation-view.schemas.js';
import { GetExperience, GetGeneration, ListGenerations } from './generation.queries.js';

const reasonSchema = reopeningSchema.pick({ reason: true });

@ApiTags('Generations')
@Controller('v1/generations')
export class GenerationsController {
  constructor(
    private readonly book: Book,
    private readonly queries: QueryBus,
  ) {}

  @Get()
  @Reads(
    'Each level against its minimum and cost to come',
    STAFF,
    z.object({ items: z.array(generationSummarySchema) }),
  )
  async list(
    @Query({ schema: viewpointQuerySchema }) viewpoint: ViewpointQuery,
  ): Promise<{ items: GenerationSummary[] }> {
    return { items: await this.queries.execute(new ListGenerations(viewpoint)) };
  }

  @Get(':year')
  @Reads('A generation with its hypotheses, sizings year by year, calls and refunds', STAFF, generationViewSchema)
  get(
    @Param('year', { schema: yearParameter }) year: number,
    @Query({ schema: viewpointQuerySchema }) viewpoint: ViewpointQuery,
  ): Promise<GenerationView> {
    return this.queries.execute(new GetGeneration(year, viewpoint));
  }

  @Get(':year/experience')
  @Reads('What its loans have shown, proposed as hypotheses for the next revision', STAFF, experienceSchema)
  experience(
    @Param('year', { schema: yearParameter }) year: number,
    @Query({ schema: viewpointQuerySchema }) viewpoint: ViewpointQuery,
  ): Promise<Experience> {
    return this.queries.execute(new GetExperience(year, viewpoint));
  }

  @Post(':year/reopening')
  @Writes('Reopen a closed generation, so that the facts waiting for it are booked', OPERATORS)
  reopen(
    @Param('year', { schema: yearParameter }) generation: number,
    @Body({ schema: reasonSchema }) { reason }: z.infer<typeof reasonSchema>,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.book.submit(ReopenGeneration, { generation, reason }, submission);
  }
}
