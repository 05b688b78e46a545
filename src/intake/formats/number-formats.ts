import type { Cell } from './sheet.js';

/** What a cell's display format says about its number. */
export interface NumberFormat {
  readonly calendar?: 'date' | 'month';
  readonly unit?: string;
  readonly digits?: number;
}

/** Day 0 of each date system. The first is the 30th because Excel counts a 29 February 1900. */
export const EPOCHS = { 1900: '1899-12-30', 1904: '1904-01-01' } as const;

const SECONDS_A_DAY = 86_400;
const LAST_SERIAL = 200_000;

/** ECMA-376 part 1, 18.8.30: the formats that a workbook uses without spelling them out. */
export function builtInFormat(id: number): NumberFormat {
  if (id === 9 || id === 10) return { unit: '%' };
  if (id === 17) return { calendar: 'month' };
  const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  return isDate ? { calendar: 'date' } : {};
}

export function customFormat(code: string): NumberFormat {
  const [positive = ''] = code.replace(/[_*]./g, '').split(';');
  const pattern = positive.replace(/"[^"]*"|\\.|\[[^[\]]*\]|General/gi, '');
  if (/[dhs]/i.test(pattern)) return { calendar: 'date' };
  if (/[my]/i.test(pattern)) return { calendar: 'month' };
  if (pattern.includes('%')) return { unit: '%' };
  if (/^0{2,100}$/.test(pattern)) return { digits: pattern.length, unit: currencyOf(positive) };
  return { unit: currencyOf(positive) };
}

function currencyOf(code: string): string | undefined {
  const shown = code.replace(/\[\$([^\]-]*)[^[\]]*\]/g, ' $1 ').replace(/\[[^[\]]*\]|["\\]/g, '');
  return /[€$£¥]|(?<![a-z])(?:EUR|euros?|FRF|FF|Frs?|francs?|F|USD|GBP|CHF)(?![a-z])/i.exec(shown)?.[0];
}

/** A serial day as ISO text, with its time unless that is midnight. No time zone is involved. */
export function serialDate(serial: number, epoch: string): string | undefined {
  if (!(serial >= 61 && serial < LAST_SERIAL)) return undefined;
  const instant = new Date(Date.parse(epoch) + Math.round(serial * SECONDS_A_DAY) * 1000);
  return instant.toISOString().slice(0, 19).replace('T00:00:00', '');
}

export function numberCell(text: string, { calendar, unit, digits }: NumberFormat, epoch: string): Cell {
  if (!calendar) return { type: 'number', text, unit, digits, epoch };
  const date = serialDate(Number(text), epoch);
  if (date === undefined) return { type: 'unreadable', text: `is formatted as a date, but ${text} is not one` };
  return { type: 'date', text: calendar === 'month' && date.endsWith('-01') ? date.slice(0, 7) : date };
}
