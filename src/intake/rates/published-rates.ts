import { parse } from 'node:path';
import { readDate } from '../cells/dates.js';
import { Fault } from '../cells/fault.js';
import { isBlank, textOf, type Cell, type RawRow, type Sheet } from '../formats/sheet.js';
import type { HeaderMatcher } from '../headers/header.js';
import { keyOf, mappingOf, quoted } from '../headers/words.js';
import { badFile } from '../limits.js';
import type { ReadOptions } from '../read-options.js';
import { SheetTable } from '../sheet-table.js';
import type { Table } from '../table.js';
import { SERIES, seriesNamedBy, type Series } from './series.js';

/** The kind that statistics portals publish in layouts of their own. */
export const RATES = 'rates';

/** Each list is in order of preference: a monthly series gives its month beside the month's last day. */
const PERIOD = ['time period', 'period', 'période', 'month', 'mois', 'observation date', 'date'].map(keyOf);
const VALUE = ['obs value', 'value', 'valeur', 'rate', 'taux', 'rate %', 'taux %'].map(keyOf);
const KEY = ['series key', 'key', 'code série', 'series', 'série', 'maturity level', 'maturity', 'title'].map(keyOf);
const METADATA = ['titre', 'title', 'code série', 'series code', 'series key', 'period unit'].map(keyOf);
const NOT_VALUES = /^obs|status|statut|comment|granularity|frequen|source|note/;
const SERIES_KEY = /\b[A-Z][A-Z\d]*(?:\.[A-Z\d_]+){3,}/;
const COLUMNS = Object.keys(SERIES) as Series[];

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
  const namer = new SeriesNamer(parse(fileName).name, layout, matcher, options);
  const headerRow: RawRow = { line: head[layout.above - 1]?.line ?? 0, cells: ['month', ...COLUMNS] };
  const table = new SheetTable({ ...sheet, rows }, matcher.match(headerRow), [], options);
  const headerOf = (index: number): string => textOf(head[layout.above - 1]?.cells[index]);
  return {
    kind: table.kind,
    layout: { ...table.layout, columns: [{ header: headerOf(layout.period), column: 'month' }] },
    get warnings() {
      return [...namer.warnings(), ...table.warnings];
    },
    read: () => table.read(),
  };

  async function* rows(): AsyncGenerator<RawRow[]> {
    if (!layout) return;
    yield [headerRow];
    const width = Math.max(...head.slice(0, layout.above).map(({ cells }) => cells.length));
    let { above } = layout;
    for await (const batch of sheet.rows()) {
      yield batch.slice(Math.max(above, 0)).flatMap((row) => observations(row, layout, width, namer));
      above -= batch.length;
    }
    namer.conclude();
  }
}

function observations({ line, cells }: RawRow, layout: Layout, width: number, namer: SeriesNamer): RawRow[] {
  const surplus = cells.slice(width).filter((cell) => !isBlank(cell));
  const rates: Cell[] = COLUMNS.map(() => '');
  let wanted = false;
  for (const column of layout.values) {
    const series = namer.name(column.key === undefined ? column.labels : [textOf(cells[column.key])], line);
    if (!series) continue;
    const cell = cells[column.index] ?? '';
    rates[COLUMNS.indexOf(series)] = textOf(cell).endsWith('#N/A') ? '' : cell;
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
    if (above > 0 && values.length > 0) return { above, period: period ?? 0, values };
  }
  return undefined;
}

/** Decides which of the fund's rates each series of a file is, if any. */
class SeriesNamer {
  private readonly named = new Map<string, { title: string; series: Series | undefined }>();
  private readonly mapping: ReadonlyMap<string, string>;
  private readonly chosen: Series | undefined;

  constructor(
    private readonly fileName: string,
    private readonly layout: Layout,
    private readonly matcher: HeaderMatcher,
    options: ReadOptions,
  ) {
    this.mapping = mappingOf(options.map);
    this.chosen = options.series === undefined ? undefined : this.seriesCalled(options.series);
  }

  name(labels: readonly string[], line: number): Series | undefined {
    const id = labels.join('\n');
    const known = this.named.get(id);
    if (known) return known.series;
    const title = SERIES_KEY.exec(id)?.[0] ?? labels[0] ?? '';
    const series = this.decide(labels, title);
    const rival = series && [...this.named.values()].find((other) => other.series === series);
    if (series && rival) {
      const both = `${quoted(rival.title)} and ${quoted(title)} would both be read as ${SERIES[series]}`;
      throw badFile('ambiguous_series', `${both}. Choose with --map "SERIES=RATE", or drop one with "SERIES=".`, line);
    }
    this.named.set(id, { title, series });
    return series;
  }

  conclude(): void {
    const all = [...this.named.values()];
    if (all.length === 0 || all.some(({ series }) => series)) return;
    const titles = all.slice(0, 5).flatMap(({ title }) => (title ? quoted(title) : []));
    const cause = titles.length > 0 ? `${titles.join(', ')}: not a rate known to the fund` : 'The file names no rate';
    throw badFile('unknown_series', `${cause}. If it stands for one, give --series euribor_3m, euribor_12m or tme.`);
  }

  warnings(): string[] {
    return [...this.named.values()].slice(0, 50).map(({ title, series }) => {
      const subject = title ? `The series ${quoted(title)}` : 'The series';
      return series ? `${subject} was read as ${SERIES[series]}.` : `${subject} was ignored.`;
    });
  }

  private decide(labels: readonly string[], title: string): Series | undefined {
    const mapped = [title, ...labels].map((label) => this.mapping.get(keyOf(label))).find((ours) => ours !== undefined);
    if (mapped !== undefined) return mapped === '' ? undefined : this.seriesCalled(mapped);
    const own = seriesNamedBy(title) ?? seriesNamedBy(labels.join(' '));
    if (own) return own === 'other' ? undefined : own;
    // In a file that names one of the fund's rates, the other series are something else.
    const { values } = this.layout;
    if (values.length > 1 && values.some((other) => seriesNamedBy(other.labels.join(' ')))) return undefined;
    const byFileName = SERIES_KEY.test(title) ? undefined : seriesNamedBy(this.fileName);
    return byFileName === 'other' ? this.chosen : (this.chosen ?? byFileName);
  }

  private seriesCalled(name: string): Series {
    const series = COLUMNS.find((column) => column === this.matcher.fieldNamed(name)?.name);
    if (series) return series;
    throw badFile('unknown_series', `There is no rate ${quoted(name)}. The rates are euribor_3m, euribor_12m and tme.`);
  }
}
