import { STAFF, type Caller, type Role } from '../book/caller.js';
import type { Sql } from '../database/sql.js';
import type { Viewpoint } from '../event-log/reading.js';

export const COLUMN_TYPES = ['text', 'integer', 'amount', 'decimal', 'date', 'month'] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

/** Amounts, decimals and dates are strings. A blank is undefined. */
export type ReportRow = Readonly<Record<string, string | number | undefined>>;

export interface ReportRequest {
  /** A snapshot: every read agrees. */
  readonly sql: Sql;
  readonly viewpoint: Viewpoint;
  readonly caller: Caller;
  /** The values that rows must have, by column. They are filtered afterwards; a report may use it to read less. */
  readonly where: Readonly<Record<string, string>>;
}

/** Listing one as a provider makes it `soutien report NAME` and `GET /v1/reports/NAME`, in every format. */
export abstract class Report {
  abstract readonly name: string;
  abstract readonly summary: string;

  /** In order, by the rows' camelCase keys. Files show them in snake case. */
  abstract readonly columns: Readonly<Record<string, ColumnType>>;

  /** The columns that tell rows apart, so that two viewpoints can be compared. */
  abstract readonly identity: readonly string[];

  /** A report that admits lenders or collectors must give them only their own rows. */
  readonly roles: readonly Role[] = STAFF;

  abstract rows(request: ReportRequest): Promise<readonly ReportRow[]>;
}
