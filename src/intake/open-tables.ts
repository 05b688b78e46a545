import type { FileKind } from '../kernel/file-kind.js';
import { Refusal } from '../kernel/refusal.js';
import { openSheets } from './formats/open-sheets.js';
import { firstRows, type RawRow, type Sheet } from './formats/sheet.js';
import { fitOfNamed, namedKinds, noFit, rankHeaders, soleFit } from './headers/choose-kind.js';
import { HeaderMatcher } from './headers/header.js';
import { keyOf, mappingOf, quoted } from './headers/words.js';
import { badFile, LIMITS } from './limits.js';
import { publishedRates, publishedScore, RATES } from './rates/published-rates.js';
import { withGaps } from './rates/gaps.js';
import type { ReadOptions } from './read-options.js';
import { SheetTable } from './sheet-table.js';
import type { Table } from './table.js';

/** The sheet of a template that explains the other. */
export const HELP_SHEET = 'Help';

export interface InputFile {
  readonly path: string;
  /** As messages show it. It may tell the kind. */
  readonly name: string;
}

export interface OpenedFile {
  readonly tables: readonly Table[];
  readonly skipped: readonly { readonly sheet: string; readonly reason: string }[];
}

/** Finds the tables of a file, each of one of these kinds. */
export async function openTables(
  file: InputFile,
  kinds: readonly FileKind[],
  options: ReadOptions,
): Promise<OpenedFile> {
  const mapping = mappingOf(options.map);
  const matchers = kinds.map((kind) => new HeaderMatcher(kind, mapping));
  const score = (row: RawRow): number =>
    Math.max(publishedScore(row), ...matchers.map((matcher) => matcher.match(row).bindings.length));
  const sheets = chosenSheets(await openSheets(file.path, options.encoding, score), options.sheet);

  const tables: Table[] = [];
  const skipped: { sheet: string; reason: string }[] = [];
  let firstMisfit: Refusal | undefined;
  for (const sheet of sheets) {
    const { name = '' } = sheet;
    if (sheet.hidden && options.sheet === undefined) {
      skipped.push({ sheet: name, reason: 'a hidden sheet' });
      continue;
    }
    const head = await firstRows(sheet, LIMITS.rowsAboveHeader + 1);
    if (sheets.length > 1 && (head.length === 0 || name === HELP_SHEET)) continue;
    const found = findTable(file, sheet, head, matchers, options);
    if (!(found instanceof Refusal)) {
      tables.push(found.kind.name === RATES ? withGaps(found) : found);
      continue;
    }
    // A sheet of notes may be left out, but not one that nearly is a table: that would be half an import.
    if (sheets.length === 1) throw found;
    if (head.some((row) => score(row) >= 2) || namedKinds(matchers, '', name).length > 0) {
      throw badFile(
        found.code,
        `Sheet ${quoted(name)}: ${found.message} --sheet reads one sheet alone.`,
        found.problems[0]?.line,
      );
    }
    firstMisfit ??= found;
    skipped.push({ sheet: name, reason: 'no known column' });
  }
  if (tables.length === 0 && sheets.length > 0) throw firstMisfit ?? noFit([], false);
  return { tables, skipped };
}

function chosenSheets(sheets: readonly Sheet[], chosen: string | undefined): readonly Sheet[] {
  if (chosen === undefined || sheets.every(({ name }) => name === undefined)) return sheets;
  const sheet =
    sheets.find(({ name }) => name === chosen) ?? sheets.find(({ name = '' }) => keyOf(name) === keyOf(chosen));
  if (sheet) return [sheet];
  const names = sheets.map(({ name = '' }) => quoted(name)).join(', ');
  throw badFile('unknown_sheet', `There is no sheet ${quoted(chosen)}. The sheets are ${names}.`);
}

function findTable(
  file: InputFile,
  sheet: Sheet,
  head: readonly RawRow[],
  matchers: readonly HeaderMatcher[],
  options: ReadOptions,
): Table | Refusal {
  const named = matchers.length === 1 ? matchers : namedKinds(matchers, file.name, sheet.name);
  const candidates = named.length > 0 ? named : matchers;
  const headers = rankHeaders(candidates, head);
  const header = named.length > 0 ? fitOfNamed(headers, matchers, head) : soleFit(headers);
  if (header) return new SheetTable(sheet, header, head.slice(0, head.indexOf(header.row)), options);
  const rates = candidates.find(({ kind }) => kind.name === RATES);
  const nearlyAnotherKind = headers.some(({ bindings }) => bindings.length > 2);
  const published = rates && !nearlyAnotherKind ? publishedRates(file.name, sheet, head, rates, options) : undefined;
  return published ?? noFit(headers, named.length > 0);
}
