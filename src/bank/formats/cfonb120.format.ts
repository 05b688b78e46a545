import { Injectable } from '@nestjs/common';
import { isUtf8 } from 'node:buffer';
import { FileFormat, type FormatEntry } from '../../intake/file-format.js';
import { badFile } from '../../intake/limits.js';
import { isPlainDate, type PlainDate } from '../../kernel/dates.js';
import type { Amount } from '../../kernel/money.js';
import type { Refusal } from '../../kernel/refusal.js';
import { accountId, frenchIban } from '../rules/french-account.js';
import type { Entry, Statement } from '../rules/statement.js';
import { euros, freeText, headText, markedEncoding, readStatementFile, requireEuros, rowOf } from './reading.js';

const WIDTH = 120;

/** An amount's last character gives both its last digit and its sign. */
const CREDIT_DIGITS = '{ABCDEFGHI';
const DEBIT_DIGITS = '}JKLMNOPQR';

/** Years have two digits: from this one on, they are of the last century. */
const CENTURY_PIVOT = '80';

/** A record, read by the format's own positions, which start at 1. */
class Line {
  constructor(
    private readonly text: string,
    readonly number: number,
  ) {}

  at(first: number, last: number): string {
    return this.text.slice(first - 1, last).padEnd(last - first + 1);
  }

  get amount(): Amount {
    requireEuros(this.at(17, 19), 'The record', this.number);
    const last = this.at(104, 104);
    const digit = Math.max(CREDIT_DIGITS.indexOf(last), DEBIT_DIGITS.indexOf(last));
    if (digit < 0 || !/^\d{13}$/.test(this.at(91, 103))) throw this.invalid(91, 104, 'a signed amount');
    if (!/^\d$/.test(this.at(20, 20))) throw this.invalid(20, 20, 'a number of decimals');
    const digits = `${this.at(91, 103)}${digit}`;
    const point = digits.length - Number(this.at(20, 20));
    return euros(digits.slice(0, point), digits.slice(point), DEBIT_DIGITS.includes(last), this.number);
  }

  date(first: number): PlainDate {
    const [day, month, year = ''] = [0, 2, 4].map((offset) => this.at(first + offset, first + offset + 1));
    const date = [`${year < CENTURY_PIVOT ? '20' : '19'}${year}`, month, day].join('-');
    if (isPlainDate(date)) return date;
    throw this.invalid(first, first + 5, 'a date written DDMMYY');
  }

  invalid(first: number, last: number, expected: string): Refusal {
    const found = freeText([this.at(first, last)], WIDTH) ?? '';
    return badFile('invalid_value', `Positions ${first} to ${last} hold "${found}", not ${expected}.`, this.number);
  }
}

/** A record 04 and its records 05. */
type Operation = [Line, ...Line[]];

/** The French banks' statement in records of 120 characters. */
@Injectable()
export class Cfonb120Format extends FileFormat {
  readonly name: string = 'CFONB 120';
  readonly kind: string = 'bank-statements';

  recognises(_name: string, head: Buffer): boolean {
    return /^\s*0[1457]\d{5}.{4}\d{5}[A-Z ]{3}[\d ].[\dA-Z ]{11}..\d{6}/.test(headText(head));
  }

  async *read(path: string): AsyncIterable<FormatEntry> {
    let open: { first: Line; operations: Operation[] } | undefined;
    const lines = linesOf(await readStatementFile(path));
    if (lines.length === 0) throw badFile('not_a_statement', 'The file holds no record.');
    for (const line of lines) {
      const code = line.at(1, 2);
      const expected = !open ? ['01'] : open.operations.length > 0 ? ['04', '05', '07'] : ['04', '07'];
      if (!expected.includes(code)) throw line.invalid(1, 2, `the record code ${expected.join(' or ')}`);
      open ??= { first: line, operations: [] };
      const account = open.first.at(22, 32);
      if (line.at(22, 32) !== account) throw line.invalid(22, 32, `the statement's account ${account}`);
      if (code === '04') open.operations.push([line]);
      if (code === '05') open.operations.at(-1)?.push(line);
      if (code !== '07') continue;
      yield rowOf(statementOf(open.first, open.operations, line), open.first.number);
      open = undefined;
    }
    if (open) {
      throw badFile('cut_short', 'The file ends before the closing balance of this statement.', open.first.number);
    }
  }
}

/** Records come one to a line, perhaps without their last spaces, or end to end. */
function linesOf(bytes: Buffer): Line[] {
  const text = new TextDecoder(markedEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'latin1')).decode(bytes);
  const lines = text
    .normalize()
    .replaceAll('\x1a', ' ')
    .trimEnd()
    .split(/\r\n?|\n/);
  const records = lines.length === 1 ? (lines[0]?.match(/[^]{1,120}/g) ?? []) : lines;
  return records.flatMap((record, index) => {
    const { length } = record.trimEnd();
    if (length <= WIDTH) return length === 0 ? [] : new Line(record, index + 1);
    throw badFile('invalid_record', `The record has ${length} characters, not ${WIDTH}.`, index + 1);
  });
}

function statementOf(first: Line, operations: readonly Operation[], last: Line): Statement {
  const [bank, branch, number] = [first.at(3, 7), first.at(12, 16), first.at(22, 32).trim().padStart(11, '0')];
  if (!/^\d{10}[\dA-Z]{11}$/.test(bank + branch + number)) throw first.invalid(3, 32, 'a bank, branch and account');
  if (last.at(3, 7) !== bank || last.at(12, 16) !== branch) throw last.invalid(3, 16, "the statement's bank");
  return {
    account: frenchIban(bank, branch, number),
    openingDate: first.date(35),
    opening: first.amount,
    closingDate: last.date(35),
    closing: last.amount,
    entries: operations.map(entryOf),
  };
}

function entryOf([line, ...details]: Operation): Entry {
  const { amount } = line;
  const given = (qualifier: string, last = 118): string[] =>
    details.filter((detail) => detail.at(46, 48) === qualifier).map((detail) => detail.at(49, last));
  const [name, account] = amount.startsWith('-') ? ['NBE', 'CBE'] : ['NPY', 'CPY'];
  // LC2 goes on where LCC stops, even inside a word.
  const remittance = [...given('LCC'), ...given('LC2')].join('');
  return {
    date: line.date(35),
    amount,
    valueDate: /^[ 0]*$/.test(line.at(43, 48)) ? undefined : line.date(43),
    text: freeText([line.at(49, 79), ...given('LIB'), remittance, ...given('LCS')], 1000),
    counterparty: freeText(given(name), 140),
    counterpartyIban: freeText(given(account, 83).map(accountId), 50),
    reference: freeText([...given('RCN', 83), ...given('REF', 83), line.at(105, 120)], 140),
    reversal: /[1-9]/.test(line.at(41, 42)) || undefined,
  };
}
