import type { FileKind } from '../kernel/file-kind.js';
import type { Problem } from '../kernel/refusal.js';
import { Conventions } from './cells/conventions.js';
import { isBlank, rowsAfter, textOf, type Cell, type RawRow, type Sheet } from './formats/sheet.js';
import type { Header } from './headers/header.js';
import { keyOf, quoted } from './headers/words.js';
import { badFile, LIMITS, overLimit } from './limits.js';
import type { ReadOptions } from './read-options.js';
import { RowReader, type Row } from './row-reader.js';
import type { Batch, CheckedRow, RejectedRow, Table } from './table.js';

const TOTAL = /^(?:(?:sous|sub|grand)[ -]?)?tota(?:l|ls|ux)(?: général)?(?: ?:)?$/i;
const SCALE = /\b(?:milliers|millions|thousands|centimes|cents)\b|\b[kM](?:€|EUR\b|F\b)/;
const FRANCS = /\b(?:francs|FRF)\b|\ben (?:F|FF)\b/i;

/** More than any field takes, so that a rejected cell which is cut here stays rejected. */
const KEPT_CHARACTERS = 2000;

/** Something odd that several lines have, told once. */
class Lines {
  count = 0;
  first = 0;

  add(line: number): void {
    if (this.count++ === 0) this.first = line;
  }

  tell(what: string): string[] {
    const where = this.count === 1 ? `Line ${this.first}` : `${this.count} lines, from line ${this.first}`;
    return this.count > 0 ? [`${where}: ${what}.`] : [];
  }
}

/** The rows under a header. `titles` are the rows above it. */
export class SheetTable implements Table {
  readonly kind: FileKind;
  readonly layout: Table['layout'];
  readonly warnings: string[] = [];
  private readonly conventions: Conventions;
  private readonly reader: RowReader;
  private readonly odd = { skipped: new Lines(), short: new Lines(), long: new Lines(), unnamed: new Lines() };
  private readonly unnamedColumns: readonly number[];

  constructor(
    private readonly sheet: Sheet,
    private readonly header: Header,
    private readonly titles: readonly RawRow[],
    private readonly options: ReadOptions,
  ) {
    const { format, name, encoding, separator } = sheet;
    const columns = header.bindings.map((binding) => ({ header: binding.header, column: binding.field.column }));
    this.kind = header.kind;
    this.layout = { sheet: name, format, encoding, separator, headerLine: header.row.line || undefined, columns };
    this.conventions = new Conventions(options.locale);
    this.reader = new RowReader(header, this.conventions, options);
    this.unnamedColumns = header.row.cells.flatMap((cell, index) => (isBlank(cell) ? [index] : []));
    if (header.unknown.length > 0) {
      const names = header.unknown.map(quoted).join(', ');
      this.warnings.push(`Unknown columns were ignored: ${names}. To read one, give --map "HEADER=column".`);
    }
  }

  async *read(): AsyncGenerator<Batch> {
    this.checkTitles();
    let count = 0;
    let refused = 0;
    for await (const batch of this.body()) {
      const rows: CheckedRow[] = [];
      const rejected: RejectedRow[] = [];
      for (const raw of batch) {
        const { line, cells } = raw;
        const row = this.reader.read(cells) ?? (await this.readAfterSurvey(cells));
        if (!Array.isArray(row)) {
          rows.push({ line, row });
          this.noteShape(raw);
        } else if (this.isFurniture(cells)) this.odd.skipped.add(line);
        else rejected.push({ line, values: this.valuesOf(cells), problems: row });
      }
      count += rows.length;
      refused += rejected.length;
      if (count > LIMITS.rowsPerTable) throw overLimit('The table', `${LIMITS.rowsPerTable} rows`);
      yield { rows, rejected };
    }
    if (count + refused === 0) this.warnings.push('There is no row to import.');
    this.conclude(count);
  }

  private body(): AsyncIterable<readonly RawRow[]> {
    return rowsAfter(this.sheet, this.titles.length + 1);
  }

  private async readAfterSurvey(cells: readonly Cell[]): Promise<Row | Problem[]> {
    await this.conventions.survey(this.body(), this.header.bindings);
    return this.reader.read(cells) ?? [];
  }

  private checkTitles(): void {
    for (const { line, cells } of this.titles) {
      const scale = cells.map(textOf).find((text) => SCALE.test(text));
      if (scale) this.warnings.push(`The title says ${quoted(scale)}, but amounts were read as they stand.`);
      const row = cells.filter((cell) => !isBlank(cell)).length > 1 ? this.reader.read(cells) : undefined;
      if (row && !Array.isArray(row)) {
        throw badFile('row_above_header', 'This row holds data, but stands above the header.', line);
      }
    }
  }

  /** A total, a comment, a rule or the header once more. Asked only of a row that could not be read. */
  private isFurniture(cells: readonly Cell[]): boolean {
    const [first = '', ...rest] = cells.map(textOf).filter(Boolean);
    if (TOTAL.test(first)) return rest.every((text) => /^[^\p{L}/]*(?:F|EUR)?$/u.test(text) && !/\d-\d/.test(text));
    if (first.startsWith('# ') || [first, ...rest].every((text) => /^[-=_]{3,}$/.test(text))) return true;
    return this.header.bindings.every(({ index, header }) => keyOf(textOf(cells[index])) === keyOf(header));
  }

  private noteShape({ line, cells }: RawRow): void {
    const { row, bindings } = this.header;
    if (this.sheet.format === 'csv' && cells.length !== row.cells.length) {
      if (cells.length > row.cells.length) this.odd.long.add(line);
      else if (cells.length <= (bindings.at(-1)?.index ?? 0)) this.odd.short.add(line);
    }
    for (const index of this.unnamedColumns) {
      if (isBlank(cells[index])) continue;
      this.odd.unnamed.add(line);
      break;
    }
  }

  private valuesOf(cells: readonly Cell[]): Row {
    const { bindings } = this.header;
    const values: Row = Object.fromEntries(bindings.map(({ field, index }) => [field.name, shown(cells[index])]));
    if (bindings.some(({ unit }) => unit === 'FRF')) values.currency ??= 'FRF';
    return values;
  }

  /** What only the whole table shows. */
  private conclude(count: number): void {
    const { skipped, short, long, unnamed } = this.odd;
    // An unquoted 12,50 pushes each later cell to the right, where only a blank may fall off the end.
    if (this.sheet.separator === ',' && long.count > 0 && long.count < count) {
      const message = 'This row has more cells than the header and other rows. A decimal comma must be in quotes.';
      throw badFile('too_many_cells', message, long.first);
    }
    this.warnings.push(
      ...skipped.tell('a total, a comment or a repeated header was skipped'),
      ...short.tell('fewer cells than the header; the missing ones were read as blank'),
      ...unnamed.tell('a value under no header was ignored'),
    );
    this.concludeCurrency();
    this.concludeDates();
  }

  private concludeCurrency(): void {
    const { francs, unmarked } = this.reader.seen;
    if (!unmarked) return;
    const title = this.titles.find(({ cells }) => cells.some((cell) => FRANCS.test(textOf(cell))));
    if (title || francs) {
      const cause = title ? 'The title speaks of francs, but amounts' : 'Some amounts are in francs, and others';
      const advice = 'Give --currency FRF or --currency EUR for those';
      throw badFile('ambiguous_currency', `${cause} name no currency. ${advice}.`, title?.line);
    }
  }

  private concludeDates(): void {
    const unproved = this.conventions.unprovedDates();
    const advice = 'Give --locale fr if the day comes first, or --locale en-US if the month does.';
    // Read day first, an American monthly series is the first twelve days of every January.
    if (unproved.length > 2 && unproved.every((date) => date.slice(5, 7) === '01')) {
      throw badFile('ambiguous_date', `The dates are either all in January, or all the first of a month. ${advice}`);
    }
    if (unproved.length > 0 && this.sheet.separator !== ';') {
      this.warnings.push(`No date shows whether the day comes first; one was read as ${unproved[0] ?? ''}. ${advice}`);
    }
    const example = this.conventions.shortYearExample();
    if (example) this.warnings.push(`Years of two digits were read from 1969 to 2068, as in ${example}.`);
  }
}

function shown(cell: Cell | undefined): string | undefined {
  if (typeof cell !== 'object' || cell.type !== 'number') return textOf(cell).slice(0, KEPT_CHARACTERS) || undefined;
  // A rejected row is written back as text, which must mean what the cell meant.
  const value = Number((Number(cell.text) * (cell.unit === '%' ? 100 : 1)).toPrecision(15));
  const text = /^\d+$/.test(cell.text) && cell.unit !== '%' ? cell.text.padStart(cell.digits ?? 0, '0') : String(value);
  return cell.unit === undefined ? text : `${text} ${cell.unit}`;
}
