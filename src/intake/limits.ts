import { Refusal } from '../kernel/refusal.js';

const MIB = 1024 * 1024;

/** Each is stated in docs/file-formats.md. */
export const LIMITS = {
  fileBytes: 2048 * MIB,
  filesPerImport: 1000,
  rowsPerTable: 20_000_000,
  columns: 1000,
  cellCharacters: 32_767,
  rowCharacters: MIB,
  rowsAboveHeader: 50,
  nesting: 32,
  sheets: 100,
  workbookParts: 10_000,
  unpackedBytes: 1024 * MIB,
  /** Shared strings, styles and the list of sheets: the parts of a workbook that are held in memory. */
  residentPartBytes: 128 * MIB,
  problems: 100_000,
} as const;

export function mebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}

/** A refusal of a whole file, at a line if one is to blame. */
export function badFile(code: string, message: string, line?: number): Refusal {
  return new Refusal(code, message, { problems: [{ code, message, line }] });
}

export function overLimit(what: string, limit: number | string, line?: number): Refusal {
  return badFile('over_limit', `${what} is over the limit of ${limit}.`, line);
}
