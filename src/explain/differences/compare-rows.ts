import { groupBy } from '../../kernel/collections.js';
import { Decimal } from '../../kernel/decimal.js';
import type { Report, ReportRow } from '../../reports/report.js';
import type { RowChange } from './difference.schemas.js';

/** `row` is the later of its two states. */
export type Change = Omit<RowChange, 'causes'> & { readonly row: ReportRow };

/** The rows that differ, in the order of `after`; those that are gone come last. */
export function compareRows(report: Report, before: readonly ReportRow[], after: readonly ReportRow[]): Change[] {
  const keyOf = (row: ReportRow): string => JSON.stringify(report.identity.map((column) => row[column]));
  // Rows that share an identity are paired in their order.
  const unmatched = groupBy(before, keyOf);
  const changes = after.flatMap((row) => changeOf(report, unmatched.get(keyOf(row))?.shift(), row));
  return [...changes, ...[...unmatched.values()].flat().flatMap((row) => changeOf(report, row, undefined))];
}

function changeOf({ columns, identity }: Report, old: ReportRow | undefined, now: ReportRow | undefined): Change[] {
  const cells = Object.entries(columns).flatMap(([column, type]) => {
    const [before, after] = [old?.[column], now?.[column]];
    if (before === after || identity.includes(column)) return [];
    const difference = type === 'amount' ? new Decimal(after ?? 0).minus(before ?? 0).toFixed(2) : undefined;
    return { column, before, after, difference };
  });
  if (old && now && cells.length === 0) return [];
  const row = now ?? old ?? {};
  const key = Object.fromEntries(identity.map((column) => [column, row[column]]));
  return [{ change: !old ? 'added' : !now ? 'removed' : 'changed', key, cells, row }];
}
