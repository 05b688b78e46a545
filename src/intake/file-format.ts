/** A row as the kind's schema takes it, or something that the user should know about the file. */
export type FormatEntry =
  { readonly line: number; readonly row: Readonly<Record<string, unknown>> } | { readonly warning: string };

/** A format that is not a table, such as a bank statement. Listing one as a provider makes its files importable. */
export abstract class FileFormat {
  /** As a preview shows it: `camt.053`. */
  abstract readonly name: string;

  /** The kind of fact that its rows are. The importer checks them against that kind's schema. */
  abstract readonly kind: string;

  /** `head` is the file's first 8 KiB. */
  abstract recognises(name: string, head: Buffer): boolean;

  /** Throws a `Refusal` for a damaged file; its `problems`, if any, give the lines. */
  abstract read(path: string): AsyncIterable<FormatEntry>;
}
