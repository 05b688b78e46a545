import type { FileKind } from '../kernel/file-kind.js';
import { check } from '../kernel/refusal.js';
import type { FileFormat } from './file-format.js';
import { checkSize } from './formats/open-sheets.js';
import { LIMITS, overLimit } from './limits.js';
import type { CheckedRow, RejectedRow, Table } from './table.js';

const BATCH = 2000;

/** The rows that a `FileFormat` finds in a file, checked against their kind's schema. */
export function formatTable(path: string, format: FileFormat, kind: FileKind): Table {
  const warnings: string[] = [];
  return {
    kind,
    layout: { format: format.name, columns: [] },
    warnings,
    async *read() {
      await checkSize(path);
      const rows: CheckedRow[] = [];
      const rejected: RejectedRow[] = [];
      let count = 0;
      for await (const entry of format.read(path)) {
        if ('warning' in entry) {
          warnings.push(entry.warning);
          continue;
        }
        const { line, row } = entry;
        const checked = check(kind.schema, row);
        if ('value' in checked) rows.push({ line, row: checked.value });
        else rejected.push({ line, values: row, problems: checked.problems });
        if (++count > LIMITS.rowsPerTable) throw overLimit('The file', `${LIMITS.rowsPerTable} rows`);
        if (count % BATCH === 0) yield { rows: rows.splice(0), rejected: rejected.splice(0) };
      }
      yield { rows, rejected };
    },
  };
}
