import type { Sql } from '../database/sql.js';
import type { EventSource } from './aggregate.js';
import { readStreams, type Viewpoint } from './reading.js';

/** Brings new aggregates to a viewpoint, in one query. */
export async function foldStreams<Source extends EventSource>(
  sql: Sql,
  aggregates: readonly Source[],
  viewpoint?: Viewpoint,
): Promise<readonly Source[]> {
  const byStream = new Map(aggregates.map((aggregate) => [aggregate.stream, aggregate]));
  for (const event of await readStreams(sql, [...byStream.keys()], viewpoint)) {
    byStream.get(event.stream)?.apply(event, true);
  }
  return aggregates;
}

export async function foldStream<Source extends EventSource>(
  sql: Sql,
  aggregate: Source,
  viewpoint?: Viewpoint,
): Promise<Source> {
  await foldStreams(sql, [aggregate], viewpoint);
  return aggregate;
}

/** The aggregate of each distinct id, as it stands now. */
export async function foldEach<Id, Source extends EventSource>(
  sql: Sql,
  ids: Iterable<Id>,
  create: (id: Id) => Source,
): Promise<Loaded<Id, Source>> {
  const aggregates = new Map([...new Set(ids)].map((id) => [id, create(id)]));
  await foldStreams(sql, [...aggregates.values()]);
  return new Loaded(aggregates);
}

/** Aggregates that were loaded together, by id. */
export class Loaded<Id, Source> {
  constructor(private readonly aggregates: ReadonlyMap<Id, Source>) {}

  get(id: Id): Source {
    const aggregate = this.aggregates.get(id);
    if (aggregate === undefined) throw new RangeError(`${String(id)} was not loaded`);
    return aggregate;
  }

  all(): Source[] {
    return [...this.aggregates.values()];
  }
}
