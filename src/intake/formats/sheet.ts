/** A number that its format stores as one, so that no locale applies to it. */
export interface NumberCell {
  readonly type: 'number';
  /** With a decimal point, and perhaps an exponent. */
  readonly text: string;
  /** `%` or a currency, if the cell's format shows one. A percentage is stored as a ratio. */
  readonly unit?: string;
  /** The width to which its format pads it with zeros. */
  readonly digits?: number;
  /** In a workbook, the ISO date of day 0. */
  readonly epoch?: string;
}

/** A date cell as ISO text, or a cell that holds no value to read, with the reason. */
export interface OtherCell {
  readonly type: 'date' | 'unreadable';
  readonly text: string;
}

export type Cell = string | NumberCell | OtherCell;

export interface RawRow {
  readonly line: number;
  readonly cells: readonly Cell[];
}

/** Rows of cells, whatever the format that held them. */
export interface Sheet {
  readonly format: 'csv' | 'xlsx' | 'json';
  readonly name?: string;
  readonly hidden?: boolean;
  readonly encoding?: string;
  readonly separator?: string;
  /** The rows that are not blank, in batches, from the start each time. */
  rows(): AsyncIterable<readonly RawRow[]>;
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : (cell ?? '').trim();
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || cell === '' || (typeof cell === 'string' && cell.trim() === '');
}

export async function firstRows(sheet: Sheet, count: number): Promise<RawRow[]> {
  const rows: RawRow[] = [];
  for await (const batch of sheet.rows()) {
    rows.push(...batch.slice(0, count - rows.length));
    if (rows.length === count) break;
  }
  return rows;
}

export async function* rowsAfter(sheet: Sheet, count: number): AsyncGenerator<readonly RawRow[]> {
  let left = count;
  for await (const rows of sheet.rows()) {
    yield left > 0 ? rows.slice(left) : rows;
    left -= rows.length;
  }
}
