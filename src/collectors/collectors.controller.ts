import { Controller, Get, Param, Query } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import { STAFF, type Caller, type Role } from '../book/caller.js';
import { viewpointQuerySchema, type ViewpointQuery } from '../event-log/viewpoint.js';
import { pageFields, pageOf, pageSchema, type Page } from '../http/paging.js';
import { CurrentCaller, Reads } from '../http/routes.js';
import { idField } from '../kernel/fields.js';
import {
  collectorSummarySchema,
  collectorViewSchema,
  type CollectorSummary,
  type CollectorView,
} from './collector-view.js';
import { GetCollector, ListCollectors } from './collector.queries.js';

const READERS: readonly Role[] = [...STAFF, 'collector'];

const listSchema = viewpointQuerySchema.extend(pageFields);

@ApiTags('Collectors')
@Controller('v1/collectors')
export class CollectorsController {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Reads('The collectors, with what each owes', READERS, pageSchema(collectorSummarySchema))
  async list(
    @Query({ schema: listSchema }) { cursor = '', limit, ...viewpoint }: z.infer<typeof listSchema>,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<CollectorSummary>> {
    const all = await this.queries.execute(new ListCollectors(viewpoint, caller));
    const rest = all.filter(({ collectorId }) => collectorId > cursor);
    return pageOf(rest, limit, ({ collectorId }) => collectorId);
  }

  @Get(':collectorId')
  @Reads("A collector's account: weights, calls, surcharges, payments and adjustments", READERS, collectorViewSchema)
  get(
    @Param('collectorId', { schema: idField }) collectorId: string,
    @Query({ schema: viewpointQuerySchema }) viewpoint: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<CollectorView> {
    return this.queries.execute(new GetCollector(collectorId, viewpoint, caller));
  }
}
