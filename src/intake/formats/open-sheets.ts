import { open, stat } from 'node:fs/promises';
import { badFile, LIMITS, mebibytes, overLimit } from '../limits.js';
import { delimitedSheet, type HeaderScore } from './delimited.js';
import { jsonSheets } from './json.js';
import type { Sheet } from './sheet.js';
import { encodingOf, readText } from './text.js';

const HEAD_BYTES = 8192;
const ZIP = '504b';

const FOREIGN_SIGNATURES: readonly (readonly [hex: string, advice: string])[] = [
  ['d0cf11e0', 'This is an old .xls workbook, or one with a password. Save it as xlsx without a password, or as CSV.'],
  ['25504446', 'This is a PDF document. Ask for the table as CSV or xlsx.'],
  ['1f8b', 'This file is compressed with gzip. Unpack it first.'],
];

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such file or folder.',
  EACCES: 'This user may not read it.',
};

/** Words the failure to reach a path for the user. */
export function unreachable(error: unknown): never {
  const { code = 'unknown' } = error as NodeJS.ErrnoException;
  throw badFile('unreadable_file', SYSTEM_CAUSES[code] ?? `It cannot be read (${code}).`);
}

/** The first bytes of an ordinary file. */
export async function readHead(path: string): Promise<Buffer> {
  if (!(await stat(path).catch(unreachable)).isFile()) {
    throw badFile('unreadable_file', 'This is not an ordinary file. A pipe must be saved to a file first.');
  }
  const file = await open(path).catch(unreachable);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

export async function checkSize(path: string): Promise<void> {
  if ((await stat(path)).size > LIMITS.fileBytes) throw overLimit('The file', mebibytes(LIMITS.fileBytes));
}

/** The content tells the format: an extension often lies. */
export async function openSheets(
  path: string,
  chosenEncoding: string | undefined,
  score: HeaderScore,
): Promise<Sheet[]> {
  const head = await readHead(path);
  await checkSize(path);
  const signature = head.toString('hex', 0, 4);
  const foreign = FOREIGN_SIGNATURES.find(([hex]) => signature.startsWith(hex));
  if (foreign) throw badFile('unknown_format', foreign[1]);
  if (signature.startsWith(ZIP) && (head[2] ?? 0) < 8) return (await import('./workbook.js')).workbookSheets(path);

  const encoding = await encodingOf(path, head, chosenEncoding);
  const chunks = readText(path, encoding);
  const { value: sample = '' } = (await chunks.next()) as IteratorResult<string, undefined>;
  await chunks.return();
  if (/^\s*(\{\s*["}]|\[\s*[[\]{"])/.test(sample)) return jsonSheets(path, encoding);
  if (/^\s*<[?!a-z]/i.test(sample)) {
    throw badFile('unknown_format', 'This is XML or HTML of no known format. Save the table as xlsx or CSV.');
  }
  return [delimitedSheet(path, encoding, sample, score)];
}
