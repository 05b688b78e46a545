import { parse } from 'node:path';
import { snakeCase } from '../../kernel/text.js';
import { readDate } from '../cells/dates.js';
import { Fault } from '../cells/fault.js';
import { isBlank, rowsAfter, textOf, type Cell, type RawRow, type Sheet } from '../formats/sheet.js';
import type { HeaderMatcher } from '../headers/header.js';
import { keyOf } from '../headers/words.js';
import type { ReadOptions } from '../read-options.js';
import { SheetTable } from '../sheet-table.js';
import type { Table } from '../table.js';
import { SeriesNamer } from './series-namer.js';
import { ALL_SERIES } from './series.js';

/** The kind that statistics portals publish in layouts of their own. */
export const RATES = 'rates';

/** Each list is in order of preference: a monthly series gives its month beside the month's last day. */
const PERIOD = ['time period', 'period', 'période', 'month', 'mois', 'observation date', 'date'].map(keyOf);
const VALUE = ['obs value', 'value', 'valeur', 'rate', 'taux', 'rate %', 'taux %'].map(keyOf);
const KEY = ['series key', 'key', 'code série', 'series', 'série', 'maturity level', 'maturity', 'title'].map(keyOf);
const METADATA = ['titre', 'title', 'code série', 'series code', 'series key', 'period unit'].map(keyOf);
const NOT_VALUES = /^obs|status|statut|comment|granularity|frequen|source|note/;

/** A column of values. Its series is named by what stands above it, or on each row by the column `key`. */
interface ValueColumn {
  readonly index: number;
  readonly labels: readonly string[];
  readonly key?: number;
}

interface Layout {
  /** How many rows stand above the observations. */
  readonly above: number;
  readonly period: number;
  /** Whether those rows describe each series, as Webstat's do, rather than end in a header. */
  readonly described?: boolean;
  readonly values: readonly ValueColumn[];
}

/** How many cells of a row are headers that the portals use. */
export function publishedScore({ cells }: RawRow): number {
  const keys = cells.map((cell) => keyOf(textOf(cell)));
  const known = keys.filter((key) => [PERIOD, VALUE, KEY, METADATA].some((list) => list.includes(key))).length;
  return cells.length > 1 ? known : 0;
}

/** Reads an export of the ECB, Webstat or FRED, or a plain list of dates and values, as a table of rates. */
export function publishedRates(
  fileName: string,
  sheet: Sheet,
  head: readonly RawRow[],
  matcher: HeaderMatcher,
  options: ReadOptions,
): Table | undefined {
  const layout = layoutOf(head);
  if (!layout) return undefined;
  const headings = head.slice(0, layout.above);
  const namer = new SeriesNamer(
    parse(fileName).name,
    layout.values.map(({ labels }) => labels),
    matcher,
    options,
  );
  const headerRow: RawRow = { line: headings.at(-1)?.line ?? 0, cells: ['month', ...ALL_SERIES.map(snakeCase)] };
  const width = Math.max(...headings.map(({ cells }) => cells.length));

  const rows = async function* (): AsyncGenerator<RawRow[]> {
    yield [headerRow];
    for await (const batch of rowsAfter(sheet, layout.above)) {
      yield batch.flatMap((row) => observations(row, layout, width, namer));
    }
    namer.conclude();
  };
  const table = new SheetTable({ ...sheet, rows }, matcher.match(headerRow), [], options);
  const period = { header: textOf(headings.at(-1)?.cells[layout.period]), column: 'month' };
  const columns = layout.described ? [] : [period];
  return {
    kind: table.kind,
    layout: { ...table.layout, columns },
    get warnings() {
      return [...namer.warnings, ...table.warnings];
    },
    async *read() {
      yield* table.read();
      columns.push(...namer.columns());
    },
  };
}

function observations({ line, cells }: RawRow, layout: Layout, width: number, namer: SeriesNamer): RawRow[] {
  const surplus = cells.slice(width).filter((cell) => !isBlank(cell));
  const rates: Cell[] = ALL_SERIES.map(() => '');
  let wanted = false;
  for (const column of layout.values) {
    const series = namer.name(column.key === undefined ? column.labels : [textOf(cells[column.key])], line);
    if (!series) continue;
    const cell = cells[column.index] ?? '';
    rates[ALL_SERIES.indexOf(series)] = textOf(cell).endsWith('#N/A') ? '' : cell;
    wanted = true;
  }
  return wanted ? [{ line, cells: [cells[layout.period] ?? '', ...rates, ...surplus] }] : [];
}

function layoutOf(head: readonly RawRow[]): Layout | undefined {
  const isPeriod = (cell: Cell | undefined): boolean =>
    [false, true].some((monthFirst) => !(readDate(textOf(cell), monthFirst) instanceof Fault));
  for (const [at, { cells }] of head.entries()) {
    const keys = cells.map((cell) => keyOf(textOf(cell)));
    const find = (names: readonly string[]): number | undefined =>
      names.map((name) => keys.indexOf(name)).find((index) => index >= 0);
    const [period, value] = [find(PERIOD), find(VALUE)];
    if (period !== undefined && value !== undefined) {
      const labels = head.slice(0, at).flatMap((title) => title.cells.map(textOf).filter(Boolean));
      return { above: at + 1, period, values: [{ index: value, labels, key: find(KEY) }] };
    }
    const described = period === undefined && METADATA.includes(keys[0] ?? '');
    if (period === undefined && !described) continue;
    const above = described ? head.findIndex((row, index) => index > at && isPeriod(row.cells[0])) : at + 1;
    const labelsOf = (index: number): string[] =>
      head.slice(described ? 0 : at, above).flatMap((row) => textOf(row.cells[index]) || []);
    const values = keys
      .map((_, index) => ({ index, labels: labelsOf(index) }))
      .filter(({ index, labels }) => labels.length > 0 && index !== (period ?? 0))
      .filter(({ index }) => !PERIOD.includes(keys[index] ?? '') && (described || !NOT_VALUES.test(keys[index] ?? '')));
    if (above > 0 && values.length > 0) return { above, period: period ?? 0, described, values };
  }
  return undefined;
}
