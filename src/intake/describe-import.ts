import { snakeCase, textTable } from '../kernel/text.js';
import type { ImportSummary, TablePreview } from './import-summary.js';

const SEPARATORS: Readonly<Record<string, string>> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };

/** How each file was understood, with its first rows. */
export function describePreview({ tables }: ImportSummary): string {
  return tables.map((table) => `${describeTable(table)}\n`).join('');
}

function describeTable(table: TablePreview): string {
  const { file, sheet, kind, rows, format, encoding, separator, headerLine, columns, sample } = table;
  const form = [
    format,
    encoding,
    separator && (SEPARATORS[separator] ?? separator),
    headerLine && `header on line ${headerLine}`,
  ];
  const renamed = columns.filter(({ header, column }) => header !== column);
  const fields = [...new Set(sample.flatMap((row) => Object.keys(row)))];
  const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : JSON.stringify(value));
  const lines = [
    `${file}${sheet ? ` [${sheet}]` : ''}: ${rows} rows of ${kind} (${form.filter(Boolean).join(', ')})`,
    ...renamed.map(({ header, column }) => `  "${header}" is ${column}`),
  ];
  const firstRows = textTable(
    fields.map((field) => ({ header: snakeCase(field) })),
    sample.map((row) => fields.map((field) => textOf(row[field]))),
  );
  return `${lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n')}\n${sample.length > 0 ? firstRows : ''}`;
}

/** What became of the rows. */
export function describeOutcome({ status, dryRun, kinds, approvalIds }: ImportSummary): string {
  const waiting = status === 'awaiting_approval';
  const headers = [dryRun ? 'new' : 'recorded', 'unchanged', ...(waiting ? ['awaiting approval'] : [])];
  const counts = textTable(
    [{ header: 'kind' }, ...headers.map((header) => ({ header, right: true }))],
    kinds.map((count) => [count.kind, count.recorded, count.unchanged, ...(waiting ? [count.awaitingApproval] : [])]),
  );
  if (dryRun) return `${counts}Dry run: nothing was written.\n`;
  if (waiting) return `${counts}Waiting for a second person: request ${approvalIds.join(', ')}.\n`;
  return `${counts}${status === 'recorded' ? 'Imported.' : 'Nothing changed.'}\n`;
}
