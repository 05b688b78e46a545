import { writeTable } from '../intake/write-table.js';
import { snakeCase, textTable } from '../kernel/text.js';
import type { ColumnType } from './report.js';
import type { ReportQuery, ReportTable } from './report.schemas.js';

const NUMERIC: readonly ColumnType[] = ['integer', 'amount', 'decimal'];

export async function renderReport(
  table: ReportTable,
  { format, locale }: Pick<ReportQuery, 'format' | 'locale'>,
): Promise<Buffer> {
  if (format === 'json') return Buffer.from(`${JSON.stringify(table, undefined, 2)}\n`);
  const columns = table.columns.map(({ key, type }) => ({
    header: snakeCase(key),
    type,
    right: NUMERIC.includes(type),
  }));
  const rows = table.rows.map((row) => table.columns.map(({ key }) => row[key]));
  if (format === 'table') return Buffer.from(textTable(columns, rows));
  return writeTable({ title: table.name, columns, rows }, { format, locale });
}
