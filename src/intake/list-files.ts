import { readdir, stat } from 'node:fs/promises';
import { basename, extname, join, resolve } from 'node:path';
import type { FileFormat } from './file-format.js';
import type { Findings } from './findings.js';
import { readHead, unreachable } from './formats/open-sheets.js';
import type { ImportSummary } from './import-summary.js';
import { LIMITS, overLimit } from './limits.js';
import type { InputFile } from './open-tables.js';

/** What a folder's tables may end in. Those that cannot be read are among them, to be refused rather than missed. */
const TABLE_EXTENSIONS = /^\.(csv|tsv|tab|psv|txt|dat|json|jsonl|ndjson|xlsx|xlsm|xlsb|xls|ods|xml|zip|gz)$/i;
const DOCUMENTATION = /^(readme|lisez-?moi|licen[cs]e)\b/i;

export interface ListedFile extends InputFile {
  /** Set if it is not a table. */
  readonly format: FileFormat | undefined;
}

export interface Listing {
  readonly files: ListedFile[];
  readonly skipped: ImportSummary['skipped'];
}

/** The files that these paths stand for. A file that is named is always read; a folder's are chosen. */
export async function listFiles(
  inputs: readonly (string | InputFile)[],
  formats: readonly FileFormat[],
  findings: Findings,
): Promise<Listing> {
  const listing: Listing = { files: [], skipped: [] };
  const seen = new Set<string>();

  async function add({ path, name }: InputFile, inFolder: boolean): Promise<void> {
    if (seen.has(resolve(path))) return;
    seen.add(resolve(path));
    const reason = inFolder ? await reasonToSkip(path) : undefined;
    const head = reason ? undefined : await readHead(path);
    const format = head && formats.find((candidate) => candidate.recognises(basename(name), head));
    if (reason || (inFolder && !format && !TABLE_EXTENSIONS.test(extname(path)))) {
      listing.skipped.push({ file: name, reason: reason ?? 'not a kind of file that is imported' });
    } else listing.files.push({ path, name, format });
  }

  for (const input of inputs) {
    const file = typeof input === 'string' ? { path: input, name: input } : input;
    await findings.about(file.name, async () => {
      if ((await stat(file.path).catch(unreachable)).isDirectory()) {
        for (const entry of (await readdir(file.path).catch(unreachable)).sort()) {
          const name = inputs.length > 1 ? join(file.name, entry) : entry;
          await findings.about(name, () => add({ path: join(file.path, entry), name }, true));
        }
      } else await add(file, false);
      if (listing.files.length > LIMITS.filesPerImport) {
        listing.files.length = 0;
        throw overLimit('The import', `${LIMITS.filesPerImport} files`);
      }
    });
  }
  return listing;
}

async function reasonToSkip(path: string): Promise<string | undefined> {
  const name = basename(path);
  if (name.startsWith('~$') || name.startsWith('.~lock')) return "a spreadsheet's lock file";
  if (name.startsWith('.')) return 'a hidden file';
  if ((await stat(path).catch(unreachable)).isDirectory()) return 'a sub-folder';
  return DOCUMENTATION.test(name) ? 'documentation' : undefined;
}
