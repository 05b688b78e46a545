import { Findings } from '../intake/findings.js';
import { listFiles } from '../intake/list-files.js';
import { openTables, type InputFile } from '../intake/open-tables.js';
import { readTable } from '../intake/read-table.js';
import type { Table } from '../intake/table.js';
import { Refusal } from '../kernel/refusal.js';
import { ENTRIES, FACT_NAMES, type FactName } from './scenario-facts.js';

export interface FactsRead {
  readonly facts: Partial<Record<FactName, unknown[]>>;
  readonly warnings: string[];
}

/** Files, or folders of them, read as an import would read them. */
export async function readFacts(paths: readonly string[]): Promise<FactsRead> {
  const findings = new Findings();
  const kinds = FACT_NAMES.map((name) => ENTRIES[name].kind);
  const { files, skipped } = await listFiles(paths, [], findings);
  const { facts, warnings }: FactsRead = { facts: {}, warnings: [] };
  const tables: { file: InputFile; table: Table }[] = [];
  for (const file of files) {
    await findings.about(file.name, async () => {
      for (const table of (await openTables(file, kinds, {})).tables) tables.push({ file, table });
    });
  }
  if (!findings.clean) throw new Refusal('invalid_file', `${findings.verdict()}.`, { problems: findings.problems() });
  if (tables.length === 0) throw new Refusal('no_facts', `There is no table to read in ${paths.join(', ')}.`);

  for (const name of FACT_NAMES) {
    for (const { file, table } of tables.filter((found) => found.table.kind === ENTRIES[name].kind)) {
      const read = await readTable(file.path, table.kind, { name: file.name, sheet: table.layout.sheet });
      facts[name] = [...(facts[name] ?? []), ...read.rows.map(({ row }) => row)];
      warnings.push(...read.warnings);
    }
  }
  return { facts, warnings: [...skipped.map(({ file, reason }) => `${file}: skipped, as ${reason}.`), ...warnings] };
}
