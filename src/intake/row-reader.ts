import type { Currency } from '../kernel/money.js';
import { check, type Problem } from '../kernel/refusal.js';
import { ColumnReader, MISSING } from './cells/column-reader.js';
import { NEEDS_SURVEY, type Conventions } from './cells/conventions.js';
import { Fault } from './cells/fault.js';
import { isBlank, textOf, type Cell } from './formats/sheet.js';
import { fieldsOf } from './headers/fields.js';
import type { Binding, Header } from './headers/header.js';
import { mappingOf, quoted } from './headers/words.js';
import type { ReadOptions } from './read-options.js';

export type Row = Record<string, unknown>;

/** Turns the cells under a header into rows that its kind's schema accepts, with their keys in the schema's order. */
export class RowReader {
  /** Whether amounts were met that say that they are francs, and others that name no currency. */
  readonly seen = { francs: false, unmarked: false };
  private readonly columns: readonly ColumnReader[];
  private readonly width: number;
  private readonly takesCurrency: boolean;
  private readonly hasRowChecks: boolean;

  constructor(
    private readonly header: Header,
    conventions: Conventions,
    private readonly options: ReadOptions,
  ) {
    const { kind, bindings, row } = header;
    const mapping = mappingOf(options.map);
    this.columns = fieldsOf(kind).flatMap((field) => {
      const binding = bindings.find((candidate) => candidate.field === field);
      if (!binding && field.schema.safeParse(undefined).data === undefined) return [];
      return [new ColumnReader(binding ?? { index: -1, header: field.column, field }, conventions, mapping)];
    });
    this.width = row.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
    this.takesCurrency = fieldsOf(kind).some(({ name, choices }) => name === 'currency' && choices.includes('FRF'));
    this.hasRowChecks = (kind.schema.def.checks?.length ?? 0) > 0;
  }

  /** The row, or its problems; nothing if the file must be surveyed first. */
  read(cells: readonly Cell[]): Row | Problem[] | undefined {
    if (cells.length > this.width && !cells.slice(this.width).every(isBlank)) return [this.surplus(cells)];
    const row: Row = {};
    let problems: Problem[] | undefined;
    let currency: Currency | 'both' | undefined;
    let hasAmount = false;
    for (const column of this.columns) {
      const { index, field } = column.binding;
      const reading = column.read(cells[index]);
      if (reading instanceof Fault) {
        if (reading === NEEDS_SURVEY) return undefined;
        (problems ??= []).push(problemOf(reading, column.binding, cells[index]));
      } else if (reading.value !== undefined) {
        row[field.name] = reading.value;
        if (field.type === 'amount') hasAmount = true;
        if (reading.currency) currency = currency && currency !== reading.currency ? 'both' : reading.currency;
      }
    }
    if (problems) return problems;
    const conflict = hasAmount ? this.settleCurrency(row, currency) : undefined;
    if (conflict) return [{ code: 'conflicting_currency', message: conflict }];
    if (!this.hasRowChecks) return row;
    const checked = check(this.header.kind.schema, row);
    return 'value' in checked ? checked.value : checked.problems;
  }

  private settleCurrency(row: Row, marked: Currency | 'both' | undefined): string | undefined {
    if (marked === 'both') return 'The row mixes euros and francs.';
    const stated = row.currency as string | undefined;
    if (stated) {
      return marked && marked !== stated ? `An amount is in ${marked}, but the currency is ${stated}.` : undefined;
    }
    const currency = marked ?? this.options.currency;
    if (currency === undefined) this.seen.unmarked = true;
    if (currency !== 'FRF') return undefined;
    if (!this.takesCurrency) return `The amounts of ${this.header.kind.name} must be in euros.`;
    this.seen.francs = true;
    row.currency = currency;
    return undefined;
  }

  private surplus(cells: readonly Cell[]): Problem {
    const extra = quoted(textOf(cells.slice(this.width).find((cell) => !isBlank(cell))));
    const message = `${extra} stands beyond the last header. A cell that holds the separator must be in quotes.`;
    return { code: 'too_many_cells', message };
  }
}

function problemOf(fault: Fault, { header, field }: Binding, cell: Cell | undefined): Problem {
  const speaksForItself = typeof cell === 'object' && cell.type === 'unreadable';
  const subject = fault === MISSING ? 'A value' : speaksForItself ? 'The cell' : quoted(textOf(cell));
  return { code: fault.code, message: `${subject} ${fault.message}.`, field: field.name, column: header };
}
