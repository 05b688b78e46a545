import type { Cell, Sheet } from 'write-excel-file/node';
import { z } from 'zod';
import { isMonth, isPlainDate } from '../kernel/dates.js';
import { Refusal } from '../kernel/refusal.js';

export type ColumnType = 'text' | 'integer' | 'amount' | 'decimal' | 'date' | 'month';
type Value = string | number | undefined;

export interface OutputColumn {
  readonly header: string;
  readonly type: ColumnType;
}

/** Amounts and decimals are decimal strings, dates and months are ISO. */
export interface OutputTable {
  readonly title: string;
  readonly columns: readonly OutputColumn[];
  readonly rows: readonly (readonly Value[])[];
}

export interface OutputOptions {
  readonly format: 'csv' | 'xlsx';
  /** `fr` gives what French Excel opens: a byte-order mark, semicolons, decimal commas and day-first dates. */
  readonly locale?: 'en' | 'fr';
}

export function outputOptionsSchema(format: OutputOptions['format']): z.ZodType<OutputOptions> {
  return z.object({
    format: z.enum(['csv', 'xlsx'], { error: 'must be csv or xlsx' }).default(format),
    locale: z.enum(['en', 'fr'], { error: 'must be en or fr' }).optional().describe('fr gives what French Excel opens'),
  });
}

export const CONTENT_TYPES: Readonly<Record<OutputOptions['format'], string>> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

const NUMBER = /^-?\d+(\.\d+)?$/;
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const SHEET_ROWS = 1_048_576;
const SPREADSHEET_DIGITS = 15;

/** A table as a file. Text never becomes a formula, and a value that does not fit its column is written as text. */
export async function writeTable(table: OutputTable, { format, locale = 'en' }: OutputOptions): Promise<Buffer> {
  return format === 'csv' ? writeCsv(table, locale === 'fr') : writeWorkbook([sheetOf(table, locale === 'fr')]);
}

export async function writeWorkbook(sheets: Sheet<Buffer>[]): Promise<Buffer> {
  const { default: writeExcelFile } = await import('write-excel-file/node');
  return writeExcelFile(sheets).toBuffer();
}

function fits(text: string, type: ColumnType): boolean {
  if (type === 'date') return isPlainDate(text);
  if (type === 'month') return isMonth(text);
  return type !== 'text' && NUMBER.test(text);
}

async function writeCsv({ columns, rows }: OutputTable, french: boolean): Promise<Buffer> {
  const { stringify } = await import('csv-stringify/sync');
  const records = [
    columns.map(({ header }) => csvCell(header, 'text', french)),
    ...rows.map((row) => columns.map(({ type }, index) => csvCell(row[index], type, french))),
  ];
  const dialect = french ? { delimiter: ';', record_delimiter: '\r\n', bom: true } : {};
  // A spreadsheet of the other locale splits on the other separator, which would let a formula start mid-cell.
  return Buffer.from(stringify(records, { ...dialect, quoted_match: /[\r\n\t]|[,;]\s*[=+\-@]/ }));
}

function csvCell(value: Value, type: ColumnType, french: boolean): string {
  const text = String(value ?? '');
  if (!fits(text, type)) return FORMULA_START.test(text) ? `'${text}` : text;
  if (!french) return text;
  return type === 'date' || type === 'month' ? text.split('-').reverse().join('/') : text.replace('.', ',');
}

function sheetOf({ title, columns, rows }: OutputTable, french: boolean): Sheet<Buffer> {
  if (rows.length >= SHEET_ROWS) {
    throw new Refusal('too_many_rows', `A sheet cannot hold ${rows.length} rows. Ask for CSV.`, { field: 'format' });
  }
  const widthOf = (header: string, index: number): number =>
    rows.reduce((width, row) => Math.max(width, String(row[index] ?? '').length), header.length);
  return {
    sheet: sheetName(title),
    stickyRowsCount: 1,
    columns: columns.map(({ header }, index) => ({ width: Math.min(60, widthOf(header, index) + 4) })),
    data: [
      columns.map(({ header }): Cell => ({ value: header, type: String, fontWeight: 'bold' })),
      ...rows.map((row) => columns.map(({ type }, index) => sheetCell(row[index], type, french))),
    ],
  };
}

/** Excel refuses a workbook whose sheet has a long name, or one of these characters in it. */
function sheetName(title: string): string {
  const name = title.replace(/[[\]/\\:*?'\p{Cc}]+/gu, ' ').slice(0, 31);
  return name.trim() || 'Table';
}

function sheetCell(value: Value, type: ColumnType, french: boolean): Cell {
  const text = String(value ?? '');
  if (text === '') return null;
  const wouldBeRounded = type !== 'decimal' && text.replace(/\D/g, '').length > SPREADSHEET_DIGITS;
  if (!fits(text, type) || wouldBeRounded) return { value: text, type: String, format: '@' };
  if (type === 'date') return { value: new Date(text), type: Date, format: french ? 'dd/mm/yyyy' : 'yyyy-mm-dd' };
  if (type === 'month') return { value: new Date(`${text}-01`), type: Date, format: french ? 'mm/yyyy' : 'yyyy-mm' };
  return { value: Number(text), type: Number, format: type === 'amount' ? '#,##0.00' : undefined };
}
