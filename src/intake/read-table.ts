import { basename } from 'node:path';
import type { FileKind } from '../kernel/file-kind.js';
import { Refusal } from '../kernel/refusal.js';
import { Findings, sourceName } from './findings.js';
import { openTables } from './open-tables.js';
import type { ReadOptions } from './read-options.js';

export interface TableRead<Row> {
  /** In the file's order. */
  readonly rows: { readonly line: number; readonly row: Row }[];
  readonly warnings: readonly string[];
}

/**
 * Reads a file of one kind into memory, without importing it. Throws one refusal that lists every bad row.
 * `name` is what messages call the file.
 */
export async function readTable<Row = Record<string, unknown>>(
  path: string,
  kind: FileKind,
  { name = basename(path), ...options }: ReadOptions & { readonly name?: string } = {},
): Promise<TableRead<Row>> {
  const findings = new Findings();
  const rows: TableRead<Row>['rows'] = [];
  await findings.about(name, async () => {
    const { tables, skipped } = await openTables({ path, name }, [kind], options);
    for (const { sheet, reason } of skipped) findings.warn(`${name} [${sheet}]`, `Skipped: ${reason}.`);
    for (const table of tables) {
      const source = { name: sourceName(name, table.layout.sheet, tables.length), layout: table.layout };
      for await (const batch of table.read()) {
        for (const { line, row } of batch.rows) rows.push({ line, row: row as Row });
        for (const rejected of batch.rejected) findings.reject(source, rejected);
        if (findings.full) return;
      }
      for (const warning of table.warnings) findings.warn(source.name, warning);
    }
  });
  if (findings.clean) return { rows, warnings: findings.warnings };
  throw new Refusal('invalid_file', `${findings.verdict()}.`, { problems: findings.problems() });
}
