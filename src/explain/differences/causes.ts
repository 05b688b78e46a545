import { collectorStream } from '../../collectors/collector.events.js';
import type { Sql } from '../../database/sql.js';
import { splitStream, type RecordedEvent } from '../../event-log/event.js';
import { bounds, readWhere, type Viewpoint } from '../../event-log/reading.js';
import { generationStream } from '../../generations/generation.events.js';
import { movementsOf } from '../../generations/movements.js';
import type { IncomeEvent } from '../../income/income.aggregate.js';
import { groupBy } from '../../kernel/collections.js';
import { monthOf, shiftMonth, yearOf, type Month } from '../../kernel/dates.js';
import { isLoanFact, isSubsidyBooked, loanStream } from '../../loans/loan.events.js';
import { Parameters } from '../../parameters/parameters.aggregate.js';
import { RATES_STREAM } from '../../rates/rates.aggregate.js';
import type { Report, ReportRow } from '../../reports/report.js';
import { INCOME_STREAM, referenceOf } from '../grounds/income-grounds.js';
import type { Change } from './compare-rows.js';

type AnyEvent = RecordedEvent & { readonly data: Readonly<Record<string, unknown>> };

/** Where a row's events are, and which of them bear on it. */
interface Trail {
  readonly streams: readonly string[];
  readonly bears: (event: AnyEvent) => boolean;
}

const ofGeneration = ({ generation }: ReportRow): string[] => [generationStream(Number(generation))];
const ofCollector = ({ collectorId }: ReportRow): string[] => [collectorStream(String(collectorId))];

/** The fund's own reports. Each names its decisions, and the facts that can have brought them about. */
const TRAILS: Readonly<Record<string, (change: Change) => Trail>> = {
  statement: ({ row, cells }) => ({
    streams: ofGeneration(row),
    bears: (event) =>
      movementsOf(event).some(({ kind, date }) => {
        if (yearOf(date) === row.year) return kind !== 'sized' || row.year === row.generation;
        const movesLevel = !['minimum', 'sized', 'closed', 'reopened'].includes(kind);
        return movesLevel && yearOf(date) < Number(row.year) && cells.some(({ column }) => column === 'opening');
      }),
  }),
  sizings: ({ row }) => ({
    streams: ofGeneration(row),
    bears: ({ type, date, data }) => type === 'generation.sized.v1' && date === row.date && data.kind === row.kind,
  }),
  refunds: ({ row }) => ({
    streams: ofGeneration(row),
    bears: ({ type, date }) => type === 'generation.refunded.v1' && date === row.date,
  }),
  calls: ({ row }) => ({
    streams: ofCollector(row),
    bears: ({ type, date, data }) =>
      data.callId === row.callId ||
      (/^collector\.(paid|payment_cancelled|adjusted|adjustment_cancelled)\./.test(type) &&
        date >= String(row.issued) &&
        date <= String(row.surchargeUnpaid === '0.00' && row.surcharge === '0.00' ? (row.settled ?? date) : date)),
  }),
  payments: ({ row }) => ({
    streams: ofCollector(row),
    bears: ({ type, data }) => type !== 'collector.cash_booked.v1' && data.reference === row.reference,
  }),
  subsidies: ({ row }) => ({
    streams: [loanStream(String(row.loanId)), RATES_STREAM],
    bears: (event) => {
      if (event.stream === RATES_STREAM) return monthOf(event.date) === shiftMonth(row.firstMonth as Month, -1);
      return isSubsidyBooked(event) ? event.data.firstMonth === row.firstMonth : isLoanFact(event);
    },
  }),
  income: ({ row }) => ({
    streams: [INCOME_STREAM],
    bears: (event) => referenceOf(event as RecordedEvent as IncomeEvent) === row.reference,
  }),
  rates: ({ row }) => ({ streams: [RATES_STREAM], bears: ({ date }) => monthOf(date) === row.month }),
  parameters: ({ row }) => ({
    streams: [new Parameters().stream],
    bears: ({ date, data }) => data.name === row.name && date === row.from,
  }),
};

/** For each change, the events that one viewpoint sees and the other does not, and that bear on its row. */
export async function causesOf(
  sql: Sql,
  report: Report,
  changes: readonly Change[],
  viewpoints: readonly [Viewpoint, Viewpoint],
): Promise<RecordedEvent[][]> {
  const trailOf = TRAILS[report.name];
  if (!trailOf) return causesByName(sql, report, changes, viewpoints);
  const trails = changes.map(trailOf);
  const streams = [...new Set(trails.flatMap((trail) => trail.streams))];
  const byStream = groupBy(await readBetween(sql, viewpoints, 'stream = ANY($5)', streams), ({ stream }) => stream);
  return trails.map((trail) => trail.streams.flatMap((stream) => byStream.get(stream) ?? []).filter(trail.bears));
}

/** Any other report: the events that name the row's identifiers, in their stream or in their data. */
async function causesByName(
  sql: Sql,
  { identity, columns }: Report,
  changes: readonly Change[],
  viewpoints: readonly [Viewpoint, Viewpoint],
): Promise<RecordedEvent[][]> {
  const texts = identity.filter((column) => columns[column] === 'text');
  const ids = texts.filter((column) => /^(id|reference)$|Id$/.test(column));
  const names = changes.map(({ row }) => (ids.length > 0 ? ids : texts).flatMap((column) => row[column] ?? []));
  const id = "substr(stream, strpos(stream, '-') + 1)";
  const condition = `(${id} || regexp_split_to_array(${id}, '[:/]')) && $5::text[]
    OR EXISTS (SELECT 1 FROM json_each_text(data) WHERE value = ANY($5))`;
  const events = await readBetween(sql, viewpoints, condition, [...new Set(names.flat().map(String))]);
  const named = events.map(({ stream, data }) => {
    const { id: own } = splitStream(stream);
    return new Set<unknown>([own, ...own.split(/[:/]/), ...Object.values(data)]);
  });
  return names.map((own) => events.filter((_, at) => own.length > 0 && own.every((name) => named[at]?.has(name))));
}

async function readBetween(
  sql: Sql,
  [from, to]: readonly [Viewpoint, Viewpoint],
  condition: string,
  values: readonly string[],
): Promise<AnyEvent[]> {
  if (values.length === 0) return [];
  const only = (seen: Viewpoint, unseen: Viewpoint): Promise<RecordedEvent[]> =>
    readWhere(sql, seen, `(business_date > $3 OR position > $4) AND (${condition})`, [...bounds(unseen), values]);
  return [...(await only(to, from)), ...(await only(from, to))] as AnyEvent[];
}
