import { Query, QueryHandler } from '@nestjs/cqrs';
import { maySee, type Caller } from '../book/caller.js';
import { closedUntil } from '../calendar/calendar-state.js';
import { Database } from '../database/database.js';
import { resolveViewpoint, type ViewpointQuery } from '../event-log/viewpoint.js';
import { addDays, END_OF_TIME } from '../kernel/dates.js';
import { notFound } from '../kernel/refusal.js';
import { CollectorViews, type CollectorSummary, type CollectorView } from './collector-view.js';
import type { Collector } from './collector.aggregate.js';
import { readCollectors } from './collectors.js';

export class ListCollectors extends Query<CollectorSummary[]> {
  constructor(
    readonly viewpoint: ViewpointQuery,
    readonly caller: Caller,
  ) {
    super();
  }
}

export class GetCollector extends Query<CollectorView> {
  constructor(
    readonly collectorId: string,
    readonly viewpoint: ViewpointQuery,
    readonly caller: Caller,
  ) {
    super();
  }
}

/** The collectors that the caller may see, on the open day or the viewpoint's own. */
async function read(
  database: Database,
  { viewpoint: query, caller }: Pick<GetCollector, 'viewpoint' | 'caller'>,
): Promise<{ visible: Collector[]; views: CollectorViews }> {
  const viewpoint = await resolveViewpoint(database, query);
  const collectors = await readCollectors(database, viewpoint);
  const closed = await closedUntil(database, viewpoint);
  return {
    visible: collectors.all().filter(({ id, exists }) => exists && maySee(caller, 'collector', id)),
    views: new CollectorViews(collectors, viewpoint.asOf ?? (closed ? addDays(closed, 1) : END_OF_TIME)),
  };
}

@QueryHandler(ListCollectors)
export class ListCollectorsHandler {
  constructor(private readonly database: Database) {}

  async execute(query: ListCollectors): Promise<CollectorSummary[]> {
    const { visible, views } = await read(this.database, query);
    return visible.map((collector) => views.summary(collector));
  }
}

@QueryHandler(GetCollector)
export class GetCollectorHandler {
  constructor(private readonly database: Database) {}

  async execute(query: GetCollector): Promise<CollectorView> {
    const { visible, views } = await read(this.database, query);
    const collector = visible.find(({ id }) => id === query.collectorId);
    if (!collector) throw notFound('collector', query.collectorId);
    return views.view(collector);
  }
}
