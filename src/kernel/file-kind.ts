import type { z } from 'zod';

/** What the intake layer needs in order to read one kind of file. */
export interface FileKind {
  /** The value of `--kind`, and the usual name of the file. */
  readonly name: string;
  readonly summary: string;
  /**
   * One row, as the API takes it. Its keys in snake case are the file's columns, its descriptions their help, and
   * `cellTypes` says how their cells are read.
   */
  readonly schema: z.ZodObject;
  /** Other headers, by field, beyond those of the intake vocabulary. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
}
