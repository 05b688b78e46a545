import { stringify } from 'csv-stringify/sync';
import { inventBook } from '../../src/demo/invented-book.js';
import { getOrAdd } from '../../src/kernel/collections.js';
import { addDays, addMonths, yearStart, type PlainDate } from '../../src/kernel/dates.js';
import { snakeCase } from '../../src/kernel/text.js';

export type Row = Readonly<Record<string, string | number | boolean | undefined>>;

export type Step =
  | { readonly kind: 'import'; readonly files: Readonly<Record<string, string>> }
  | { readonly kind: 'writes'; readonly rows: readonly { readonly kind: string; readonly row: Row }[] }
  | { readonly kind: 'run'; readonly until: PlainDate };

const FIRST_YEAR = 1999;
/** Most of an invented book's facts fall in its first sixteen years. */
const BUSY_MONTHS = 192;
const STEPS_A_PERIOD = 3;
const DATED_KINDS = ['loans', 'declarations', 'payments', 'income'];
const WRITTEN_KINDS = ['payments', 'income'];

/** An invented book's life in exactly this many steps: period by period, an import, single writes, then a run. */
export async function inventSteps(count: number, loans: number, seed: number): Promise<Step[]> {
  const book = new Map<string, Row[]>();
  await inventBook(loans, seed, (kind, rows) => void getOrAdd(book, kind, () => []).push(...(rows as Row[])));
  const months = Math.min(12, Math.max(1, Math.floor((BUSY_MONTHS * STEPS_A_PERIOD) / count)));
  const steps: Step[] = [];
  for (let period = 1, after = ''; steps.length < count; period++) {
    const until = addDays(addMonths(yearStart(FIRST_YEAR), period * months), -1);
    const rowsOf = (kind: string): Row[] =>
      (book.get(kind) ?? []).filter((row) => {
        const date = String(row.date ?? row.contractDate);
        return DATED_KINDS.includes(kind) ? date > after && date <= until : period === 1;
      });
    const imported = [...book.keys()].filter((kind) => !WRITTEN_KINDS.includes(kind) && rowsOf(kind).length > 0);
    const files = Object.fromEntries(imported.map((kind) => [`${kind}.csv`, csvOf(rowsOf(kind))]));
    const rows = WRITTEN_KINDS.flatMap((kind) => rowsOf(kind).map((row) => ({ kind, row })));
    if (imported.length > 0) steps.push({ kind: 'import', files });
    if (rows.length > 0) steps.push({ kind: 'writes', rows });
    steps.push({ kind: 'run', until });
    after = until;
  }
  return steps.slice(0, count);
}

function csvOf(rows: readonly Row[]): string {
  const keys = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const columns = keys.map((key) => ({ key, header: snakeCase(key) }));
  return stringify([...rows], { header: true, columns, cast: { boolean: String } });
}
