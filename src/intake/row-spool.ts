import { open, type FileHandle } from 'node:fs/promises';
import { compareText } from '../kernel/collections.js';
import type { Row } from './row-reader.js';
import type { Scratch } from './scratch.js';

/** `key` is the group's key, of `groupLength`, then the row's. `source` numbers the table that the row came from. */
export type Entry = readonly [key: string, groupLength: number, row: Row, source: number, line: number];

export function entryOf(groupKey: string, sortKey: string, row: Row, source: number, line: number): Entry {
  // `join` makes a string of its own, which compares three times as fast as a slice of the file's text.
  return [[groupKey, sortKey].join('\0'), groupKey.length, row, source, line];
}

function groupOf(entry: Entry | undefined): string | undefined {
  return entry?.[0].slice(0, entry[1]);
}

const RUN_ROWS = 100_000;
const BLOCK_ROWS = 500;

interface Block {
  readonly position: number;
  readonly length: number;
}

interface Run {
  readonly blocks: Block[];
  entries: Entry[];
}

/** Rows that tie on both keys are ordered by their content, so that the order of the files never shows. */
function compare(a: Entry, b: Entry): number {
  return compareText(a[0], b[0]) || compareText(JSON.stringify(a[2]), JSON.stringify(b[2]));
}

/** Sorts any number of rows in bounded memory: sorted runs go to a scratch file, and are merged on the way out. */
export class RowSpool {
  private held: Entry[] = [];
  private readonly runs: Run[] = [];
  private file: FileHandle | undefined;
  private written = 0;

  constructor(
    private readonly scratch: Scratch,
    private readonly runRows: number = RUN_ROWS,
  ) {}

  async add(entries: readonly Entry[]): Promise<void> {
    for (const entry of entries) this.held.push(entry);
    if (this.held.length >= this.runRows) await this.spill();
  }

  /** Batches of about `size` rows, in order. A group is never split. */
  async *batches(size: number): AsyncGenerator<Entry[]> {
    let batch: Entry[] = [];
    for await (const entries of this.merged()) {
      for (const entry of entries) {
        if (batch.length >= size && groupOf(batch.at(-1)) !== groupOf(entry)) {
          yield batch;
          batch = [];
        }
        batch.push(entry);
      }
    }
    if (batch.length > 0) yield batch;
  }

  async close(): Promise<void> {
    this.held = [];
    await this.file?.close();
  }

  private async spill(): Promise<void> {
    const entries = this.held.sort(compare);
    this.held = [];
    this.file ??= await open(await this.scratch.newPath(), 'w+', 0o600);
    const blocks: Block[] = [];
    for (let start = 0; start < entries.length; start += BLOCK_ROWS) {
      const bytes = Buffer.from(JSON.stringify(entries.slice(start, start + BLOCK_ROWS)));
      await this.file.writeFile(bytes);
      blocks.push({ position: this.written, length: bytes.length });
      this.written += bytes.length;
    }
    this.runs.push({ blocks, entries: [] });
  }

  /** Whatever is not after the least of the runs' last loaded rows can leave: nothing smaller is still on disk. */
  private async *merged(): AsyncGenerator<Entry[]> {
    const runs = [...this.runs, { blocks: [], entries: this.held.sort(compare) }];
    for (;;) {
      let bound: Entry | undefined;
      for (const run of runs) {
        if (run.entries.length === 0) run.entries = await this.load(run.blocks.shift());
        const last = run.blocks.length > 0 ? run.entries.at(-1) : undefined;
        if (last && (!bound || compare(last, bound) < 0)) bound = last;
      }
      const ready: Entry[] = [];
      for (const { entries } of runs) {
        const end = bound ? entries.findIndex((entry) => compare(entry, bound) > 0) : -1;
        for (const entry of entries.splice(0, end < 0 ? entries.length : end)) ready.push(entry);
      }
      yield runs.length > 1 ? ready.sort(compare) : ready;
      if (!bound) return;
    }
  }

  private async load(block: Block | undefined): Promise<Entry[]> {
    if (!block || !this.file) return [];
    const { buffer } = await this.file.read(Buffer.alloc(block.length), 0, block.length, block.position);
    return JSON.parse(buffer.toString()) as Entry[];
  }
}
