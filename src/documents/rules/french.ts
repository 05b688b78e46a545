import { dayOf, monthNumber, yearOf, type Month, type PlainDate } from '../../kernel/dates.js';
import type { DecimalString } from '../../kernel/decimal.js';
import { Money, type Amount } from '../../kernel/money.js';

export const NO_BREAK = '\u00a0';

const MONTHS: readonly string[] =
  'janvier février mars avril mai juin juillet août septembre octobre novembre décembre'.split(' ');

/** `-1234.5` gives `-1 234,5`. It works on the digits, so nothing is rounded. */
export function figure(value: DecimalString | Money | number): string {
  const [whole = '', ...fraction] = value.toString().split('.');
  return [whole.replace(/\B(?=(\d{3})+$)/g, NO_BREAK), ...fraction].join(',');
}

export const euros = (amount: Amount | Money): string => `${figure(amount)}${NO_BREAK}€`;

export const percent = (value: DecimalString): string => `${figure(value)}${NO_BREAK}%`;

export const sumOfAmounts = (amounts: readonly Amount[]): Money => Money.sum(amounts.map((each) => Money.of(each)));

export function monthName(month: Month | PlainDate): string {
  return `${MONTHS[monthNumber(month) % 12] ?? ''}${NO_BREAK}${yearOf(month)}`;
}

/** `1er avril 1999`. */
export function longDate(date: PlainDate): string {
  return `${dayOf(date) === 1 ? '1er' : dayOf(date)}${NO_BREAK}${monthName(date)}`;
}

export const shortDate = (date: PlainDate): string => date.split('-').reverse().join('/');

export const spacedIban = (iban: string): string => iban.replace(/.{4}(?=.)/g, `$&${NO_BREAK}`);

/** A space before high punctuation must not end a line. */
export const punctuated = (text: string): string => text.replace(/ (?=[:;»])|(?<=«) /g, NO_BREAK);
