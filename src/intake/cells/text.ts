import { Decimal } from '../../kernel/decimal.js';
import type { Cell, NumberCell } from '../formats/sheet.js';
import { Fault } from './fault.js';

const PLAIN = /^[\w][\w ./@-]*$/;
const INVISIBLE = /[\u200b\u200e\u200f\u2060\ufeff]/g;
const SPREADSHEET_DIGITS = 15;
const LOST_DIGITS = new Fault('lost_digits', 'was turned into a rounded number by a spreadsheet: format it as text');

/** Trims, and removes what cannot be seen. */
export function clean(text: string): string {
  return text.replace(INVISIBLE, '').trim();
}

/** An id or a name, exactly as it was typed. */
export function readTextCell(cell: Cell): string | Fault {
  if (typeof cell === 'object') {
    if (cell.type === 'number') return numberAsText(cell);
    return new Fault('invalid_value', 'was turned into a date by a spreadsheet: format it as text');
  }
  if (PLAIN.test(cell)) return cell;
  if (/^\d[.,]?\d*E\+\d+$/i.test(cell)) return LOST_DIGITS;
  if (/^#(N\/A|REF!|NAME\?|NOM\?|VALUE!|VALEUR!|DIV\/0!|#+)$/.test(cell)) {
    return new Fault('unreadable_cell', 'is a spreadsheet error');
  }
  if (/\ufffd|Ã[\u00a0-\u00bf‰€Ž]|â€/.test(cell)) {
    return new Fault('damaged_text', 'has characters spoilt by a wrong encoding: check --encoding, or type it again');
  }
  // `="007"` and `'=A` are how a CSV file tells a spreadsheet that a cell is text.
  return cell
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=[=+\-@])/, '')
    .replace(/\r?[\n\t\u00a0\u202f]/g, ' ')
    .normalize('NFC');
}

function numberAsText({ text, digits = 0, epoch }: NumberCell): string | Fault {
  if (epoch === undefined) return text;
  if (!/^-?\d+(\.\d+)?(e[+-]?\d{1,2})?$/i.test(text)) return LOST_DIGITS;
  const number = new Decimal(text).toSignificantDigits(SPREADSHEET_DIGITS);
  return number.abs().gte(`1e${SPREADSHEET_DIGITS}`) ? LOST_DIGITS : number.toString().padStart(digits, '0');
}
