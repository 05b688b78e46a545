import type { Language } from './language';

/** The API's decimal strings reach Intl as strings, which it formats exactly: no amount passes through a float. */
type Exact = string | number;

export interface Formats {
  readonly amount: (value: Exact) => string;
  /** With the decimals that it was given. */
  readonly decimal: (value: Exact) => string;
  readonly rounded: (value: Exact) => string;
  /** For a share of one: "0.15" is 15 %. */
  readonly ratio: (value: Exact) => string;
  /** For a value that is already in percent. */
  readonly percent: (value: Exact) => string;
  /** For the axis of a chart. */
  readonly compact: (value: Exact) => string;
  readonly date: (iso: string) => string;
  readonly month: (iso: string) => string;
  readonly instant: (iso: string) => string;
}

function formatsOf(locale: string): Formats {
  const number = (options: Intl.NumberFormatOptions): ((value: Exact) => string) => {
    const format = new Intl.NumberFormat(locale, options);
    return (value) => format.format(value as Intl.StringNumericLiteral);
  };
  const time = (options: Intl.DateTimeFormatOptions): ((iso: string) => string) => {
    const format = new Intl.DateTimeFormat(locale, options);
    return (iso) => (Number.isNaN(Date.parse(iso)) ? iso : format.format(new Date(iso)));
  };
  return {
    amount: number({ style: 'currency', currency: 'EUR' }),
    decimal: (value) => number({ minimumFractionDigits: Math.min(20, decimalsOf(value)) })(value),
    rounded: number({ minimumFractionDigits: 2, maximumFractionDigits: 2 }),
    ratio: number({ style: 'percent', maximumFractionDigits: 2 }),
    percent: number({ style: 'unit', unit: 'percent', maximumFractionDigits: 4 }),
    compact: number({ style: 'currency', currency: 'EUR', notation: 'compact', maximumSignificantDigits: 3 }),
    // A business date has no time zone. It is parsed as UTC, so it must be shown so.
    date: time({ dateStyle: 'short', timeZone: 'UTC' }),
    month: time({ month: 'short', year: 'numeric', timeZone: 'UTC' }),
    instant: time({ dateStyle: 'short', timeStyle: 'short' }),
  };
}

function decimalsOf(value: Exact): number {
  return String(value).split('.')[1]?.length ?? 0;
}

export const FORMATS: Readonly<Record<Language, Formats>> = { en: formatsOf('en-GB'), fr: formatsOf('fr-FR') };

/** Day, month and year as typed, in ISO form. Anything else is left for the server to accept or refuse. */
export function readDate(typed: string): string {
  const [, day, month, year] = /^(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})$/.exec(typed.trim()) ?? [];
  return day && month && year ? `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}` : typed.trim();
}

export function isDate(iso: string): boolean {
  const time = Date.parse(iso);
  return !Number.isNaN(time) && new Date(time).toISOString().slice(0, 10) === iso;
}

/** A number as typed, as a decimal string. In English a comma is dropped only between groups of three digits. */
export function readDecimal(typed: string, language: Language): string {
  const text = typed.replace(/[\s€%]/g, '');
  if (language === 'fr') return text.replace(',', '.');
  return /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text) ? text.replaceAll(',', '') : text;
}

export function isZero(value: string): boolean {
  return /^-?[0.]+$/.test(value);
}
