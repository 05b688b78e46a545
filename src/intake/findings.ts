import { compareText } from '../kernel/collections.js';
import { Refusal, type Problem } from '../kernel/refusal.js';
import { snakeCase } from '../kernel/text.js';
import { REJECTION_HEADERS } from './headers/vocabulary.js';
import { LIMITS } from './limits.js';
import type { RejectedRow, Table } from './table.js';
import type { OutputTable } from './write-table.js';

const LISTED_WARNINGS = 200;

/** A table, and the name by which messages call it. */
export interface Source {
  readonly name: string;
  readonly layout: Table['layout'];
}

/** What is wrong with the files of one import, and what the user should know of them. */
export class Findings {
  /** Whether a file could not be read to its end, so that checking the others against the book would mislead. */
  unreadable = false;
  private readonly fileProblems: Problem[] = [];
  private readonly rejected: (RejectedRow & { readonly file: string })[] = [];
  private readonly rejectedValues = new Set<unknown>();
  private readonly listedWarnings: string[] = [];
  private warningCount = 0;

  get clean(): boolean {
    return this.fileProblems.length === 0 && this.rejected.length === 0;
  }

  /** Whether so much is wrong that looking further helps nobody. */
  get full(): boolean {
    return this.rejected.length >= LIMITS.problems;
  }

  get warnings(): string[] {
    const unlisted = this.warningCount - this.listedWarnings.length;
    return [...this.listedWarnings, ...(unlisted > 0 ? [`${unlisted} more warnings are not listed.`] : [])];
  }

  warn(where: string, warning: string): void {
    if (this.warningCount++ < LISTED_WARNINGS) this.listedWarnings.push(`${where}: ${warning}`);
  }

  /** Runs work on a file; a refusal is noted as that file's. */
  async about<Result>(file: string, work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const problems = error.problems.length > 0 ? error.problems : [error.toProblem()];
      for (const problem of problems)
        this.fileProblems.push({ ...problem, file, line: problem.line === 0 ? undefined : problem.line });
      this.unreadable = true;
      return undefined;
    }
  }

  reject({ name: file, layout }: Source, { line, values, problems }: RejectedRow): void {
    if (this.full) return;
    const headerOf = (column: string): string =>
      layout.columns.find((bound) => bound.column === column)?.header ?? column;
    const placed = problems.map((problem) => ({
      ...problem,
      file,
      line,
      column: problem.column ?? (problem.field === undefined ? undefined : headerOf(snakeCase(problem.field))),
    }));
    // A copy: a cell cut from a file's text would keep that whole chunk in memory.
    this.rejected.push(structuredClone({ file, line, values, problems: placed }));
  }

  /** Remembers what a rejected row held, so that the rows which refer to it are not blamed as well. */
  rememberAsRejected(kind: string, values: RejectedRow['values']): void {
    for (const [field, value] of Object.entries(values)) {
      if (field.endsWith('Id') && kind.startsWith(field.slice(0, -2))) this.rejectedValues.add(value);
    }
  }

  wasRejected(value: unknown): boolean {
    return value !== undefined && this.rejectedValues.has(value);
  }

  /** By file and line. */
  problems(): Problem[] {
    return [...this.fileProblems, ...this.rejected.flatMap(({ problems }) => problems)].sort(byPlace);
  }

  /** The count of what is wrong, as a sentence's start. */
  verdict(): string {
    const counted = (count: number, one: string, many: string): string[] =>
      count === 0 ? [] : [`${count} ${count === 1 ? one : many}`];
    const files = new Set(this.fileProblems.map(({ file }) => file)).size;
    const parts = [
      ...counted(files, 'file cannot be read', 'files cannot be read'),
      ...counted(this.rejected.length, 'row is refused', 'rows are refused'),
    ];
    return `${parts.join(' and ')}${this.full ? ', and checking stopped there' : ''}`;
  }

  /** The rejected rows under the kind's own headers, each with its place and its reasons. */
  rejectedTable(): OutputTable {
    const fields = [...new Set(this.rejected.flatMap(({ values }) => Object.keys(values)))];
    const reasonOf = ({ column, message }: Problem): string => (column ? `${column}: ${message}` : message);
    const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : JSON.stringify(value));
    const rows = [
      ...this.fileProblems.map((problem) => [
        ...fields.map(() => undefined),
        problem.file,
        problem.line,
        problem.message,
      ]),
      ...this.rejected
        .toSorted(byPlace)
        .map(({ file, line, values, problems }) => [
          ...fields.map((field) => textOf(values[field])),
          file,
          line,
          problems.map(reasonOf).join(' '),
        ]),
    ];
    const columns = [...fields.map(snakeCase), ...REJECTION_HEADERS].map((header) => ({
      header,
      type: 'text' as const,
    }));
    return { title: 'Rejected rows', columns, rows };
  }
}

function byPlace(a: Pick<Problem, 'file' | 'line'>, b: Pick<Problem, 'file' | 'line'>): number {
  return compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0);
}

export function sourceName(file: string, sheet: string | undefined, tables: number): string {
  return tables > 1 && sheet !== undefined ? `${file} [${sheet}]` : file;
}
