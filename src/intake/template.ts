import type { Cell } from 'write-excel-file/node';
import { range } from '../kernel/collections.js';
import type { FileKind } from '../kernel/file-kind.js';
import { fieldsOf, type Field } from './headers/fields.js';
import { HEADERS } from './headers/vocabulary.js';
import { HELP_SHEET } from './open-tables.js';
import { writeTable, writeWorkbook, type OutputOptions } from './write-table.js';

/** Rows that are formatted in advance, so that a spreadsheet keeps the leading zeros of an id typed there. */
const PREPARED_ROWS = 2000;

const FORMS: Readonly<Record<Field['type'], string>> = {
  text: 'Text',
  integer: 'A whole number',
  amount: 'An amount, to the cent',
  percent: 'A percentage: 3.25 or 3.25 %',
  decimal: 'A number',
  date: 'A date',
  month: 'A month, such as 2001-06',
  period: 'A month or a date',
  boolean: 'true or false',
  choice: 'One of: ',
};

/** A file to fill in. A workbook has a second sheet that explains each column. */
export function writeTemplate(kind: FileKind, options: OutputOptions): Promise<Buffer> {
  const fields = fieldsOf(kind);
  if (options.format === 'csv') {
    const columns = fields.map(({ column }) => ({ header: column, type: 'text' as const }));
    return writeTable({ title: kind.name, columns, rows: [] }, options);
  }
  const bold = (value: string): Cell => ({ value, fontWeight: 'bold' });
  const wrapped = (value: string): Cell => ({ value, wrap: true, alignVertical: 'top' });
  const blankRow = fields.map(({ type }): Cell => (type === 'text' ? { type: String, format: '@' } : null));
  const help = fields.map(({ name, column, required, type, choices, help }) =>
    [
      column,
      required ? 'required' : 'optional',
      FORMS[type] + choices.join(', '),
      help,
      [...(kind.aliases?.[name] ?? []), ...(HEADERS[name] ?? [])].join(', '),
    ].map(wrapped),
  );
  return writeWorkbook([
    {
      sheet: kind.name.slice(0, 31),
      stickyRowsCount: 1,
      columns: fields.map(({ column }) => ({ width: Math.max(14, column.length + 4) })),
      data: [fields.map(({ column }) => bold(column)), ...range(PREPARED_ROWS).map(() => blankRow)],
    },
    {
      sheet: HELP_SHEET,
      columns: [22, 10, 34, 60, 60].map((width) => ({ width })),
      data: [
        [bold(kind.summary)],
        ['Fill in the first sheet, one fact to a row. Optional columns may stay blank or be removed.'],
        [],
        ['Column', 'Use', 'Form', 'Meaning', 'Other headers that are understood'].map(bold),
        ...help,
      ],
    },
  ]);
}
