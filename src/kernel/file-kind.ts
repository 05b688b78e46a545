import type { z } from 'zod';

/** Other headers, by field. */
export type Aliases = Readonly<Record<string, readonly string[]>>;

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
  /** Beyond those of the intake vocabulary. */
  readonly aliases?: Aliases;
}

/** From one table of headers for a whole feature, those of a kind's own fields. */
export function aliasesFrom(headers: Aliases): (schema: z.ZodObject) => Aliases {
  return (schema) => Object.fromEntries(Object.entries(headers).filter(([field]) => field in schema.shape));
}
