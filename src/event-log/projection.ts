import type { Sql } from '../database/sql.js';
import type { RecordedEvent } from './event.js';

/**
 * Keeps read models, in the transaction that appends the events. The result must not depend on how the log is cut
 * into batches, nor on another projection's tables, a sequence or the clock: a rebuild has to give the same rows.
 */
export abstract class Projection {
  /** Named without a schema in every query, so that a verification can shadow them with temporary tables. */
  abstract readonly tables: readonly string[];

  /** Tables that only say when to look at something. A rebuild refills them, perhaps with earlier dates. */
  readonly agendas: readonly string[] = [];

  abstract follows(event: RecordedEvent): boolean;

  /** Receives the events that it follows, in log order; never none. */
  abstract project(events: readonly RecordedEvent[], sql: Sql): Promise<void>;
}

export async function project(
  projections: readonly Projection[],
  events: readonly RecordedEvent[],
  sql: Sql,
): Promise<void> {
  for (const projection of projections) {
    const followed = events.filter((event) => projection.follows(event));
    if (followed.length > 0) await projection.project(followed, sql);
  }
}
