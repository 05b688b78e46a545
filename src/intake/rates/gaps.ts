import { getOrAdd } from '../../kernel/collections.js';
import { monthFromNumber, monthNumber, type Month } from '../../kernel/dates.js';
import type { Table } from '../table.js';
import { ALL_SERIES, SERIES } from './series.js';

/** Leaves out the rows that hold no rate, and lists the months that each rate lacks between its first and its last. */
export function withGaps(table: Table): Table {
  const gaps: string[] = [];
  return {
    kind: table.kind,
    layout: table.layout,
    get warnings() {
      return [...table.warnings, ...gaps];
    },
    async *read() {
      const observed = new Map<string, Set<number>>();
      for await (const { rows, rejected } of table.read()) {
        const filled = rows.filter(({ row }) => ALL_SERIES.some((series) => series in row));
        for (const { row } of filled) {
          for (const [series, name] of Object.entries(SERIES)) {
            if (series in row) getOrAdd(observed, name, () => new Set()).add(monthNumber(row.month as Month));
          }
        }
        yield { rows: filled, rejected };
      }
      for (const [name, months] of observed) {
        const missing = gapsIn([...months].sort((a, b) => a - b));
        if (missing.length > 0) gaps.push(`${name} has no value for ${missing.join(', ')}.`);
      }
    },
  };
}

function gapsIn(months: readonly number[]): string[] {
  return months.flatMap((month, index) => {
    const [from, to] = [month + 1, (months[index + 1] ?? month + 1) - 1];
    if (from > to) return [];
    return [from === to ? monthFromNumber(from) : `${monthFromNumber(from)} to ${monthFromNumber(to)}`];
  });
}
