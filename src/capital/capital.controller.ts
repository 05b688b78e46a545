import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import type { Caller } from '../book/caller.js';
import { viewpointQuerySchema, type ViewpointQuery } from '../event-log/viewpoint.js';
import { pageFields, pageOf, pageSchema, type Page } from '../http/paging.js';
import { CurrentCaller, Reads } from '../http/routes.js';
import { compareText } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { dateField, idField } from '../kernel/fields.js';
import {
  assessmentSummarySchema,
  conditionSchema,
  dealDetailSchema,
  dealSummarySchema,
  recordedAssessmentSchema,
  replaySchema,
  type AssessmentSummary,
  type DealDetail,
  type DealSummary,
  type RecordedAssessment,
  type Replay,
} from './capital.schemas.js';
import { tapesOf } from './capital.store.js';
import { CapitalViews, readAssessments, readDeals, READERS, summaryOf } from './capital.views.js';
import { CONDITIONS, subjectsOf } from './rules/conditions.js';
import { conditionField } from './rules/deal.schemas.js';
import { exposureRowSchema, type ExposureRow } from './rules/facts.js';

const listQuerySchema = viewpointQuerySchema.extend(pageFields);
type ListQuery = z.infer<typeof listQuerySchema>;

function pageAfter<Item>(items: readonly Item[], query: ListQuery, keyOf: (item: Item) => string): Page<Item> {
  const rest = items.filter((item) => keyOf(item) > (query.cursor ?? ''));
  rest.sort((a, b) => compareText(keyOf(a), keyOf(b)));
  return pageOf(rest, query.limit, keyOf);
}

@ApiTags('Capital')
@Controller('v1/capital')
export class CapitalController {
  constructor(private readonly views: CapitalViews) {}

  @Get('conditions')
  @Reads('The conditions that can be attested', READERS, z.object({ items: z.array(conditionSchema) }))
  listConditions(): { items: z.infer<typeof conditionSchema>[] } {
    return {
      items: conditionField.options.map((condition) => ({
        condition,
        ...CONDITIONS[condition],
        subjects: [...subjectsOf(condition)],
      })),
    };
  }

  @Get('deals')
  @Reads('The securitisations, each with its latest assessment', READERS, pageSchema(dealSummarySchema))
  async listDeals(
    @Query({ schema: listQuerySchema }) query: ListQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<DealSummary>> {
    const reading = await this.views.open(query);
    const page = pageAfter(await readDeals(reading, caller), query, ({ dealId }) => dealId);
    const items: DealSummary[] = [];
    for (const terms of page.items) {
      const latest = (await readAssessments(terms.dealId, reading)).at(-1);
      items.push({ dealId: terms.dealId, terms, latestAssessment: latest && summaryOf(latest) });
    }
    return { ...page, items };
  }

  @Get('deals/:dealId')
  @Reads('A securitisation as it stands, with its latest assessment in full', READERS, dealDetailSchema)
  async getDeal(
    @Param('dealId', { schema: idField }) dealId: string,
    @Query({ schema: viewpointQuerySchema }) query: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<DealDetail> {
    return this.views.deal(dealId, await this.views.open(query), caller);
  }

  @Get('deals/:dealId/exposures')
  @Reads("A securitisation's latest loan tape", READERS, pageSchema(exposureRowSchema))
  async listExposures(
    @Param('dealId', { schema: idField }) dealId: string,
    @Query({ schema: listQuerySchema }) query: ListQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<ExposureRow>> {
    const reading = await this.views.open(query);
    await this.views.standing(dealId, reading, caller);
    const { value: tape } = await tapesOf(dealId, reading).next();
    if (!tape) return { items: [] };
    const page = pageAfter(tape.exposures, query, ({ exposureId }) => exposureId);
    return { ...page, items: page.items.map((exposure) => ({ dealId, date: tape.date, ...exposure })) };
  }

  @Get('deals/:dealId/assessments')
  @Reads("A securitisation's assessments, oldest first", READERS, pageSchema(assessmentSummarySchema))
  async listAssessments(
    @Param('dealId', { schema: idField }) dealId: string,
    @Query({ schema: listQuerySchema }) query: ListQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<AssessmentSummary>> {
    const assessments = await this.views.assessments(dealId, await this.views.open(query), caller);
    return pageAfter(assessments.map(summaryOf), query, ({ date }) => date);
  }

  @Get('deals/:dealId/assessments/:date')
  @Reads('The assessment of a reporting date, with its inputs and working', READERS, recordedAssessmentSchema)
  async getAssessment(
    @Param('dealId', { schema: idField }) dealId: string,
    @Param('date', { schema: dateField }) date: string,
    @Query({ schema: viewpointQuerySchema }) query: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<RecordedAssessment> {
    return this.views.assessment(dealId, date as PlainDate, await this.views.open(query), caller);
  }

  @Get('deals/:dealId/assessments/:date/replay')
  @Reads('Recompute an assessment from what was known then, and from what is known now', READERS, replaySchema)
  async replayAssessment(
    @Param('dealId', { schema: idField }) dealId: string,
    @Param('date', { schema: dateField }) date: string,
    @Query({ schema: viewpointQuerySchema }) query: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Replay> {
    return this.views.replay(dealId, date as PlainDate, await this.views.open(query), caller);
  }
}
