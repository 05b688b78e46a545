import { isDeepStrictEqual } from 'node:util';
import type { ReportTable } from '../../src/reports/report.schemas.js';
import type { Acknowledgement, Client } from './client.js';
import type { Cluster } from './cluster.js';

const REPORTS = ['statement', 'sizings', 'calls', 'subsidies', 'refunds', 'payments', 'income'];

interface LoggedEvent {
  readonly position: number;
  readonly stream: string;
  readonly type: string;
  readonly date: string;
  readonly data: string;
}

/** What a run left behind. */
export interface Outcome {
  readonly events: readonly LoggedEvent[];
  readonly reports: ReadonlyMap<string, ReportTable['rows']>;
}

export interface Damage {
  /** Acknowledged writes that are not where their receipt says. */
  readonly lostWrites: number;
  readonly missingEvents: number;
  readonly doubledOrExtraEvents: number;
  readonly differingReports: readonly string[];
}

export async function readOutcome(cluster: Cluster, database: string, client: Client): Promise<Outcome> {
  // Where one transaction of the close ends, and so what a seal signs, depends on timing.
  const events = await cluster.query<LoggedEvent>(
    database,
    `SELECT position, stream, type, business_date AS date,
            CASE WHEN stream LIKE 'seal-%' THEN '' ELSE data::text END AS data
     FROM events WHERE type <> 'calendar.days_closed.v1'`,
  );
  const reports = new Map<string, ReportTable['rows']>();
  for (const name of REPORTS) reports.set(name, (await client.send<ReportTable>(`/v1/reports/${name}`)).rows);
  return { events, reports };
}

export function damageOf(calm: Outcome, shaken: Outcome, acknowledged: readonly Acknowledgement[]): Damage {
  const surplus = new Map<string, number>();
  const count = ({ stream, type, date, data }: LoggedEvent, sign: number): void => {
    const key = JSON.stringify([stream, type, date, data]);
    surplus.set(key, (surplus.get(key) ?? 0) + sign);
  };
  for (const event of shaken.events) count(event, 1);
  for (const event of calm.events) count(event, -1);
  const total = (sign: number): number => [...surplus.values()].reduce((sum, n) => sum + Math.max(0, n * sign), 0);
  const byPosition = new Map(shaken.events.map((event) => [event.position, event]));
  const isKept = ({ row, receipt }: Acknowledgement): boolean =>
    byPosition.get(receipt.events[0]?.position ?? 0)?.data.includes(JSON.stringify(row.reference)) === true;
  return {
    lostWrites: acknowledged.filter((write) => !isKept(write)).length,
    missingEvents: total(-1),
    doubledOrExtraEvents: total(1),
    differingReports: REPORTS.filter((name) => !isDeepStrictEqual(calm.reports.get(name), shaken.reports.get(name))),
  };
}
