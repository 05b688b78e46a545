import { readFile, stat } from 'node:fs/promises';
import type { FormatEntry } from '../../intake/file-format.js';
import { badFile, mebibytes, overLimit } from '../../intake/limits.js';
import { Money, type Amount } from '../../kernel/money.js';
import { Refusal } from '../../kernel/refusal.js';
import { checkStatement, type Statement } from '../rules/statement.js';

const LARGEST_FILE = 64 * 1024 * 1024;

export async function readStatementFile(path: string): Promise<Buffer> {
  if ((await stat(path)).size > LARGEST_FILE) throw overLimit('The statement file', mebibytes(LARGEST_FILE));
  return readFile(path);
}

/** The encoding that a file's first bytes impose, if any. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (/^(fffe|..00..00)/.test(start)) return 'utf-16le';
  return /^(feff|00..00..)/.test(start) ? 'utf-16be' : undefined;
}

/** Enough of a file's start to recognise it. */
export function headText(head: Buffer): string {
  return new TextDecoder(markedEncoding(head) ?? 'latin1').decode(head);
}

/** A bank's free text on one line, cut to a length; nothing if it is blank. */
export function freeText(parts: readonly (string | undefined)[], maxLength: number): string | undefined {
  const text = parts.join(' ').replace(/[\s\p{Cc}]+/gu, ' ');
  return (
    text
      .trim()
      .slice(0, maxLength)
      .replace(/\p{Cs}/gu, '')
      .trim() || undefined
  );
}

export function euros(whole: string, fraction: string, negative: boolean, line: number): Amount {
  if (/[1-9]/.test(fraction.slice(2))) {
    throw badFile('invalid_amount', `The amount ${whole}.${fraction} is not a whole number of cents.`, line);
  }
  return Money.of(`${negative ? '-' : ''}${whole || '0'}.${fraction.padEnd(2, '0').slice(0, 2)}`).toString();
}

export function requireEuros(currency: string | undefined, what: string, line: number): void {
  if (currency === 'EUR') return;
  const found = freeText([currency], 10) ?? 'no stated currency';
  throw badFile('other_currency', `${what} is in ${found}: the fund's books are in euros.`, line);
}

/** A statement as a row to import, once it adds up. */
export function rowOf(statement: Statement, line: number): FormatEntry {
  try {
    checkStatement(statement);
  } catch (error) {
    throw error instanceof Refusal ? badFile(error.code, error.message, line) : error;
  }
  return { line, row: { ...statement } };
}
