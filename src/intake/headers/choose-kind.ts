import { parse } from 'node:path';
import type { Refusal } from '../../kernel/refusal.js';
import { textOf, type RawRow } from '../formats/sheet.js';
import { badFile } from '../limits.js';
import { fieldsOf } from './fields.js';
import { fits, type Header, type HeaderMatcher } from './header.js';
import { KIND_NAMES } from './vocabulary.js';
import { quoted, wordsOf } from './words.js';

/** The kinds that a sheet's name suggests, or else its file's: `prêts 2001.csv` holds loans. */
export function namedKinds(matchers: readonly HeaderMatcher[], file: string, sheet = ''): HeaderMatcher[] {
  const spaced = (text: string): string => ` ${wordsOf(text.replace(/(?<=\D)(?=\d)/g, ' ')).join(' ')} `;
  for (const name of [sheet, parse(file).name].map(spaced)) {
    const exact = matchers.filter(({ kind }) => spaced(kind.name) === name);
    const named = matchers.filter(({ kind }) =>
      [kind.name, ...(KIND_NAMES[kind.name] ?? [])].some((other) => name.includes(spaced(other))),
    );
    if (named.length > 0) return exact.length > 0 ? exact : named;
  }
  return [];
}

/** Each kind's likeliest header among the first rows, the best first. */
export function rankHeaders(matchers: readonly HeaderMatcher[], head: readonly RawRow[]): Header[] {
  const better = (a: Header, b: Header): number =>
    Number(fits(b)) - Number(fits(a)) || b.bindings.length - a.bindings.length;
  return matchers
    .flatMap((matcher) =>
      head
        .map((row) => matcher.match(row))
        .sort(better)
        .slice(0, 1),
    )
    .sort(better);
}

/** The header that fits, unless the file could as well be of another kind. */
export function soleFit([best, ...others]: readonly Header[]): Header | undefined {
  if (!best || !fits(best)) return undefined;
  // Payments whose collector's column is not understood must not pass for income.
  const rivals = others.filter(
    (other) => other.bindings.length >= best.bindings.length && (fits(other) || best.unknown.length > 0),
  );
  if (rivals.length > 0) throw ambiguousKind(best, rivals);
  const [double] = best.doubles;
  if (double) {
    const first = best.bindings.find(({ field }) => field === double.field)?.header ?? '';
    const both = `The columns ${quoted(first)} and ${quoted(double.header)} both mean ${double.field.column}`;
    throw badFile('duplicate_column', `${both}. Remove one, or ignore it with --map "HEADER=".`, best.row.line);
  }
  return best;
}

/**
 * The header of a file whose name suggests a kind. Another kind counts only if it explains clearly more columns:
 * `loans-2001.csv` may hold declarations, but `payments.csv` without a collector is not income.
 */
export function fitOfNamed(
  named: readonly Header[],
  all: readonly HeaderMatcher[],
  head: readonly RawRow[],
): Header | undefined {
  const header = soleFit(named);
  if (header?.unknown.length === 0) return header;
  const explained = named[0]?.bindings.length ?? 0;
  const better = rankHeaders(all, head).filter((other) => fits(other) && other.bindings.length > explained + 1);
  if (header && better.length > 0) throw ambiguousKind(header, better);
  return header ?? soleFit(better);
}

function ambiguousKind(header: Header, rivals: readonly Header[]): Refusal {
  const names = [header, ...rivals].map(({ kind }) => kind.name).join(' or ');
  return badFile('ambiguous_kind', `These columns could be those of ${names}. Give --kind.`, header.row.line);
}

/** Why no header fits. `certain` says that the kind is known, from its name or from the user. */
export function noFit(headers: readonly Header[], certain: boolean): Refusal {
  const [closest] = headers;
  if (!closest) return badFile('empty_file', 'The file is empty: it has no header row.');
  const { kind, row, bindings, missing, unknown } = closest;
  if (!certain && bindings.length < 2) {
    const start = row.cells.map(textOf).filter(Boolean).slice(0, 8).map(quoted).join(', ');
    const advice = 'Give --kind, and --map for headers that are not understood';
    return badFile(
      'unknown_kind',
      `Neither the name nor the headers (${start}) tell what this holds. ${advice}.`,
      row.line,
    );
  }
  const lacking = missing.length > 0 ? missing : fieldsOf(kind).filter(({ required }) => !required);
  const columns = lacking.map(({ column }) => column);
  const others = unknown.length > 0 ? ` Not understood: ${unknown.slice(0, 20).map(quoted).join(', ')}.` : '';
  return badFile(
    'missing_column',
    `Read as ${kind.name}, this has no column for ${columns.join(', ')}.${others} ` +
      `Name a column with --map "HEADER=${columns[0] ?? ''}", or another kind with --kind.`,
    row.line,
  );
}
