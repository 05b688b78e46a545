import type { FactKind } from '../book/fact-kind.js';
import { getOrAdd } from '../kernel/collections.js';
import { sourceName, type Findings, type Source } from './findings.js';
import type { ImportProgress, TablePreview } from './import-summary.js';
import { entryOf, RowSpool } from './row-spool.js';
import { Scratch } from './scratch.js';
import type { Table } from './table.js';

const SAMPLE_ROWS = 5;

/** The checked rows of an import, held by kind until the log's lock is taken. */
export class Staging {
  readonly previews: TablePreview[] = [];
  readonly sources: Source[] = [];
  readonly spools = new Map<FactKind, RowSpool>();
  size = 0;
  private readonly scratch = new Scratch();

  constructor(
    private readonly findings: Findings,
    private readonly onProgress: (progress: ImportProgress) => void,
  ) {}

  /** Reads a table to its end. `siblings` counts the tables of its file. */
  async add(file: string, table: Table, kind: FactKind, siblings: number): Promise<void> {
    const source = { name: sourceName(file, table.layout.sheet, siblings), layout: table.layout };
    const number = this.sources.push(source) - 1;
    const preview: TablePreview = { file, kind: kind.name, ...table.layout, rows: 0, sample: [] };
    this.previews.push(preview);
    const spool = getOrAdd(this.spools, kind, () => new RowSpool(this.scratch));
    await this.findings.about(source.name, async () => {
      for await (const { rows, rejected } of table.read()) {
        for (const row of rejected) {
          this.findings.reject(source, row);
          this.findings.rememberAsRejected(kind.name, row.values);
        }
        if (this.findings.full) return;
        preview.sample.push(...rows.slice(0, SAMPLE_ROWS - preview.sample.length).map(({ row }) => row));
        preview.rows += rows.length;
        this.size += rows.length;
        await spool.add(rows.map(({ row, line }) => entryOf(kind.groupKey(row), kind.sortKey(row), row, number, line)));
        this.onProgress({ phase: 'reading', subject: source.name, done: this.size });
      }
    });
    for (const warning of table.warnings) this.findings.warn(source.name, warning);
  }

  async close(): Promise<void> {
    await Promise.all([...this.spools.values()].map((spool) => spool.close()));
    await this.scratch.remove();
  }
}
