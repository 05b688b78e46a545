import type { FileKind } from '../kernel/file-kind.js';
import type { Problem } from '../kernel/refusal.js';
import type { TablePreview } from './import-summary.js';
import type { Row } from './row-reader.js';

export interface CheckedRow {
  readonly line: number;
  readonly row: Row;
}

export interface RejectedRow {
  readonly line: number;
  /** What the row held, by field. */
  readonly values: Readonly<Row>;
  readonly problems: readonly Problem[];
}

export interface Batch {
  readonly rows: readonly CheckedRow[];
  readonly rejected: readonly RejectedRow[];
}

/** The rows of one kind in a file, or in one sheet of it. */
export interface Table {
  readonly kind: FileKind;
  readonly layout: Omit<TablePreview, 'file' | 'kind' | 'rows' | 'sample'>;
  /** Complete once `read` has ended. */
  readonly warnings: readonly string[];
  /** To be called once. Throws a refusal if the rest of the file cannot be read. */
  read(): AsyncIterable<Batch>;
}
