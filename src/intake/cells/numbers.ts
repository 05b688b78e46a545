import { Decimal } from '../../kernel/decimal.js';
import type { NumberCell } from '../formats/sheet.js';
import { Fault } from './fault.js';

export type Mark = '.' | ',';
export type Unit = 'EUR' | 'FRF' | '%';

export interface WrittenNumber {
  /** A plain decimal string. If `grouped` is set, this is the reading in which `mark` is the decimal mark. */
  readonly value: string;
  /** The decimal mark that the text proves, or the doubtful mark if `grouped` is set. */
  readonly mark?: Mark;
  /** The other reading of a text such as `1.000`. */
  readonly grouped?: string;
  readonly unit?: Unit;
}

const PLAIN = /^-?(?:0|[1-9]\d*)(?:\.\d\d?)?$/;
const UNIT = /€|%|euros?|eur|francs?|frf|frs?|ff?/i;
const SPACES = /[\s'’]+/g;
const SCIENTIFIC = /^-?\d+(?:[.,]\d+)?e[+-]?\d{1,2}$/i;
const DOUBTFUL = /^[1-9]\d{0,2}[.,]\d{3}$/;
const PARTS = /^(\d*|[1-9]\d{0,2}([ .,])\d{3}(?:\2\d{3})*)(?:(?!\2\d)([.,])(\d*))?$/;
const UNGROUPED = /^(\d*)(?:([.,])(\d*))?$/;
const LONGEST_NUMBER = 80;
const NOT_A_NUMBER = new Fault('invalid_number', 'is not a number');

export function unitOf(symbol: string): Unit | undefined {
  if (UNIT.exec(symbol)?.[0] !== symbol) return undefined;
  return symbol === '%' ? '%' : /^f/i.test(symbol) ? 'FRF' : 'EUR';
}

/** `exact` refuses a number whose last digits may have been dropped. */
export function readNumber(text: string, exact: boolean): WrittenNumber | Fault {
  if (PLAIN.test(text)) return { value: text, mark: text.includes('.') ? '.' : undefined };
  if (text.length > LONGEST_NUMBER) return NOT_A_NUMBER;
  if (SCIENTIFIC.test(text)) return scientific(text, exact);
  const symbol = UNIT.exec(text);
  const [before, after] = symbol
    ? [text.slice(0, symbol.index), text.slice(symbol.index + symbol[0].length)]
    : [text, ''];
  if (/\d/.test(before) && /\d/.test(after)) return NOT_A_NUMBER;
  const signed = `${before}${after}`.replace(SPACES, ' ').replace(/[−–]/, '-').trim();
  const negative = /^-(.*)$|^(.*)-$|^\((.*)\)$/.exec(signed);
  const digits = (negative ? (negative[1] ?? negative[2] ?? negative[3] ?? '') : signed.replace(/^\+/, '')).trim();
  const number = readDigits(digits, negative ? '-' : '');
  if (number) return { ...number, unit: symbol ? unitOf(symbol[0]) : undefined };
  return /[$£¥]|USD|GBP|CHF/i.test(text) ? foreignCurrency() : NOT_A_NUMBER;
}

/** A spreadsheet rounds when it shows an exponent: from 12 digits by itself, and to `1.47E+03` on request. */
function scientific(text: string, exact: boolean): WrittenNumber | Fault {
  const number = new Decimal(text.replace(',', '.'));
  if (exact && (number.abs().gte('1e11') || /[.,]\d\de\+?0*[1-9]/i.test(text))) {
    return new Fault('invalid_number', 'has an exponent and may have lost digits: write it in full');
  }
  return { value: withoutBinaryNoise(number.toString()) };
}

function readDigits(digits: string, sign: string): WrittenNumber | undefined {
  if (!/\d/.test(digits)) return undefined;
  const ungrouped = UNGROUPED.exec(digits);
  if (ungrouped) {
    const [, whole = '', mark, fraction = ''] = ungrouped;
    const grouped = DOUBTFUL.test(digits) ? `${sign}${whole}${fraction}` : undefined;
    return { value: plainDecimal(sign, whole, fraction), mark: mark as Mark | undefined, grouped };
  }
  const [, whole, grouping, mark, fraction = ''] = PARTS.exec(digits) ?? [];
  if (whole === undefined) return undefined;
  const implied = grouping === '.' ? ',' : grouping === ',' ? '.' : undefined;
  return { value: plainDecimal(sign, whole.replace(/\D/g, ''), fraction), mark: (mark as Mark | undefined) ?? implied };
}

function plainDecimal(sign: string, whole: string, fraction: string): string {
  const decimals = fraction.replace(/0+$/, '');
  return withoutBinaryNoise(`${sign}${whole.replace(/^0+/, '') || '0'}${decimals && '.'}${decimals}`);
}

/** A program that prints a binary number in full writes 5.82 as 5.82000000000000028. */
function withoutBinaryNoise(value: string): string {
  if (value.length < 17 || !/\.\d*(0{4}|9{4})/.test(value)) return value;
  const rounded = new Decimal(value).toSignificantDigits(15);
  return rounded.precision() <= 12 ? rounded.toString() : value;
}

export function storedNumber({ text, unit: symbol, epoch }: NumberCell): WrittenNumber | Fault {
  const unit = symbol === undefined ? undefined : unitOf(symbol);
  if (symbol !== undefined && unit === undefined) return foreignCurrency();
  if (unit !== '%' && PLAIN.test(text)) return { value: text, unit };
  if (text.length > LONGEST_NUMBER || !/^-?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(text)) return NOT_A_NUMBER;
  // A spreadsheet keeps 15 digits; the rest of what it saves is binary noise.
  const stored = epoch === undefined ? new Decimal(text) : new Decimal(text).toSignificantDigits(15);
  return { value: withoutBinaryNoise(stored.times(unit === '%' ? 100 : 1).toString()), unit };
}

function foreignCurrency(): Fault {
  return new Fault('unknown_currency', 'is in a currency other than euros or francs');
}
