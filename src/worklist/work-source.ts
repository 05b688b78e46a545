import type { Sql } from '../database/sql.js';
import type { Viewpoint } from '../event-log/reading.js';
import type { Fund } from '../fund/fund.js';
import type { PlainDate } from '../kernel/dates.js';
import type { WorkItem } from './worklist.schemas.js';

export interface WorkContext {
  /** A snapshot: every read agrees. */
  readonly sql: Sql;
  readonly viewpoint: Viewpoint;
  /** Whether neither time axis is bounded. What is kept beside the log has no past to show. */
  readonly isPresent: boolean;
  readonly fund: Fund;
  /** None before the first run of a book that is not live. */
  readonly day: PlainDate | undefined;
}

/** `key` tells apart the items of one kind and subject. */
export type Work = Omit<WorkItem, 'id'> & { readonly key?: string };

/** Listing one as a provider adds its items to the worklist. */
export abstract class WorkSource {
  abstract find(context: WorkContext): Work[] | Promise<Work[]>;
}
