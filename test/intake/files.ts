import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { openTables } from '../../src/intake/open-tables.js';
import { Refusal } from '../../src/kernel/refusal.js';
import { KINDS } from './kinds.js';

const root = mkdtempSync(join(tmpdir(), 'soutien-intake-test-'));
let count = 0;
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A new folder that holds these files. */
export function folderOf(files) {
  const folder = join(root, String(count++));
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const fileOf = (name, content) => join(folderOf({ [name]: content }), name);

/** What the readers make of a file, left to find its kind by themselves. */
export async function read(name, content, options = {}) {
  const result = { kinds: [], rows: [], lines: [], problems: [], warnings: [], skipped: [] };
  try {
    const kinds = options.kind ? [KINDS[options.kind]] : Object.values(KINDS);
    const { tables, skipped } = await openTables({ path: fileOf(name, content), name }, kinds, options);
    result.skipped = skipped;
    for (const table of tables) {
      result.kinds.push(table.kind.name);
      for await (const { rows, rejected } of table.read()) {
        result.rows.push(...rows.map(({ row }) => row));
        result.lines.push(...rows.map(({ line }) => line));
        result.problems.push(
          ...rejected.flatMap(({ line, problems }) => problems.map((problem) => ({ ...problem, line }))),
        );
      }
      result.warnings.push(...table.warnings);
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    result.problems.push(...error.problems);
  }
  return result;
}

/** The rows of a file that must have no problem. */
export async function rowsOf(name, content, options) {
  const { rows, problems } = await read(name, content, options);
  expect(problems).toEqual([]);
  return rows;
}
