import { dateOf, isPlainDate } from '../../kernel/dates.js';
import { Fault } from './fault.js';

export interface WrittenDate {
  /** An ISO date or month. */
  readonly value: string;
  /** Set for `d/m/y`: whether the text alone proves which number is the day. */
  readonly order?: 'proved' | 'assumed';
  readonly shortYear?: boolean;
}

const MONTH_NAMES: readonly (readonly string[])[] = [
  ['janvier', 'january'],
  ['fevrier', 'february'],
  ['mars', 'march'],
  ['avril', 'april'],
  ['mai', 'may'],
  ['juin', 'june'],
  ['juillet', 'july'],
  ['aout', 'august'],
  ['septembre', 'september'],
  ['octobre', 'october'],
  ['novembre', 'november'],
  ['decembre', 'december'],
];

/** POSIX's rule: 69 is 1969 and 68 is 2068. */
const FIRST_SHORT_YEAR = 69;

const TIME = /(?:t|,? +)(\d{1,2})[:h](\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]m)? ?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/;
const WEEKDAY = /^(?:(?:lun|mar|mercre|jeu|vendre|same)di|dimanche|(?:mon|tues|wednes|thurs|fri|satur|sun)day),? /;
const NOT_A_DATE = new Fault('invalid_date', 'is not a date such as 31/03/1999 or 1999-03-31');

/** Reads a date or a month. In `d/m/y` the day comes first unless `monthFirst` is set. */
export function readDate(written: string, monthFirst: boolean): WrittenDate | Fault {
  if (isPlainDate(written)) return { value: written };
  if (written.length > 60) return NOT_A_DATE;
  let text = written.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replace(WEEKDAY, '');
  const time = TIME.exec(text);
  if (time) {
    if (!isMidnight(time)) return new Fault('invalid_date', 'has a time of day, so its date depends on the time zone');
    text = text.slice(0, time.index);
  }
  if (!/^[a-z\d][a-z\d\s.,/-]*$/.test(text)) return NOT_A_DATE;
  const words = text.replace(/(?<=\d)(?:er|st|nd|rd|th)\b|(?<=^\d{4})-?m(?=\d)/, ' ').match(/\d+|[a-z]+/g) ?? [];
  return fromWords(words, monthFirst);
}

function isMidnight([, hour, minute = '0', second = '0', fraction = '0', half]: RegExpExecArray): boolean {
  const atZero = half === undefined ? Number(hour) === 0 : half === 'am' && Number(hour) % 12 === 0;
  return atZero && Number(minute + second + fraction) === 0;
}

function fromWords(words: readonly string[], monthFirst: boolean): WrittenDate | Fault {
  const [a = '', b = '', c = ''] = words;
  const shape = words.map((word) => (/\D/.test(word) ? 'M' : word.length <= 2 ? 'n' : word.length)).join('');
  switch (shape) {
    case '4nn':
    case '4Mn':
      return day(a, b, c);
    case 'nM4':
    case 'nMn':
      return day(c, b, a);
    case 'Mn4':
      return day(c, a, b);
    case 'nn4':
    case 'nnn':
      return monthFirst ? inOrder(c, a, b, 'day first: leave out --locale en-US') : inOrder(c, b, a, MONTH_FIRST);
    case '8':
      // No month is 19 or 20, so the two forms never meet.
      return /^(19|20)\d\d[01]/.test(a) && !/(19|20)\d\d$/.test(a)
        ? day(a.slice(0, 4), a.slice(4, 6), a.slice(6))
        : fromWords([a.slice(0, 2), a.slice(2, 4), a.slice(4)], monthFirst);
    case '4n':
    case '4M':
      return month(a, b);
    case 'n4':
    case 'M4':
    case 'Mn':
      return month(b, a);
    case '6':
      return /^(19|20)/.test(a) ? month(a.slice(0, 4), a.slice(4)) : NOT_A_DATE;
    case '5':
      return new Fault('invalid_date', "looks like a spreadsheet's day number: format the column as dates");
    default:
      return NOT_A_DATE;
  }
}

const MONTH_FIRST = 'month first: give --locale en-US if the whole file is written so';

function inOrder(year: string, monthText: string, dayText: string, advice: string): WrittenDate | Fault {
  const date = day(year, monthText, dayText);
  const swapped = day(year, dayText, monthText);
  if (date instanceof Fault) {
    return swapped instanceof Fault ? date : new Fault('ambiguous_date', `is a date only with the ${advice}`);
  }
  if (swapped instanceof Fault) return { ...date, order: 'proved' };
  return swapped.value === date.value ? date : { ...date, order: 'assumed' };
}

function day(yearText: string, monthText: string, dayText: string): WrittenDate | Fault {
  if (yearText.length === 1) return NOT_A_DATE;
  const shortYear = yearText.length === 2;
  const century = shortYear ? (Number(yearText) >= FIRST_SHORT_YEAR ? 1900 : 2000) : 0;
  const value = dateOf(century + Number(yearText), monthNumberOf(monthText), Number(dayText));
  return isPlainDate(value) ? { value, shortYear } : new Fault('invalid_date', 'is not a date of the calendar');
}

function month(yearText: string, monthText: string): WrittenDate | Fault {
  const first = day(yearText, monthText, '1');
  return first instanceof Fault ? NOT_A_DATE : { ...first, value: first.value.slice(0, 7) };
}

/** 0 for a word that names no month, or two. */
function monthNumberOf(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  const named = (names: readonly string[]): boolean => text.length >= 3 && names.some((name) => name.startsWith(text));
  const index = MONTH_NAMES.findIndex(named);
  return index === MONTH_NAMES.findLastIndex(named) ? index + 1 : 0;
}
