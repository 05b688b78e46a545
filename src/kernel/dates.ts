declare const brand: unique symbol;

/** An ISO date with no time or zone. Dates compare with `<` and `===`. */
export type PlainDate = string & { readonly [brand]: 'PlainDate' };

/** An ISO month, `2001-06`. Months compare with `<` and `===`. */
export type Month = string & { readonly [brand]: 'Month' };

/** Before and after every date that a fact can have. */
export const START_OF_TIME = '1900-01-01' as PlainDate;
export const END_OF_TIME = '2999-12-31' as PlainDate;

const MILLISECONDS_A_DAY = 86_400_000;
const DAYS_IN_MONTH: readonly number[] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const ISO_MONTH = /^[12]\d{3}-(0[1-9]|1[0-2])$/;
const ISO_DATE = /^[12]\d{3}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;

const digit = (text: string, index: number): number => text.charCodeAt(index) - 48;
const twoDigits = (value: number): string => (value < 10 ? `0${value}` : `${value}`);

export function isMonth(text: string): text is Month {
  return ISO_MONTH.test(text);
}

export function isPlainDate(text: string): text is PlainDate {
  return ISO_DATE.test(text) && dayOf(text as PlainDate) <= daysInMonth(monthNumber(text as PlainDate));
}

export function plainDate(text: string): PlainDate {
  if (!isPlainDate(text)) throw new RangeError(`"${text}" is not a date`);
  return text;
}

export function dateOf(year: number, month: number, day: number): PlainDate {
  return `${year}-${twoDigits(month)}-${twoDigits(day)}` as PlainDate;
}

export function yearOf(date: PlainDate | Month): number {
  return digit(date, 0) * 1000 + digit(date, 1) * 100 + digit(date, 2) * 10 + digit(date, 3);
}

export function dayOf(date: PlainDate): number {
  return digit(date, 8) * 10 + digit(date, 9);
}

export function monthOf(date: PlainDate): Month {
  return date.slice(0, 7) as Month;
}

/** Months counted from January of year 0, so that months subtract. */
export function monthNumber(date: PlainDate | Month): number {
  return yearOf(date) * 12 + digit(date, 5) * 10 + digit(date, 6) - 1;
}

export function monthFromNumber(number: number): Month {
  return `${Math.floor(number / 12)}-${twoDigits((number % 12) + 1)}` as Month;
}

export function shiftMonth(month: Month, months: number): Month {
  return monthFromNumber(monthNumber(month) + months);
}

/** The length of the month that has this month number. */
export function daysInMonth(number: number): number {
  const year = Math.floor(number / 12);
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return number % 12 === 1 && leap ? 29 : (DAYS_IN_MONTH[number % 12] ?? 31);
}

/** That day of a numbered month, or the month's last day if it has none. */
function dayInMonth(number: number, day: number): PlainDate {
  return dateOf(Math.floor(number / 12), (number % 12) + 1, Math.min(day, daysInMonth(number)));
}

/** Keeps the day of the month where it exists. Always count from the original date: 31 Jan, 28 Feb, 31 Mar. */
export function addMonths(date: PlainDate, months: number): PlainDate {
  return dayInMonth(monthNumber(date) + months, dayOf(date));
}

export function addDays(date: PlainDate, days: number): PlainDate {
  let month = monthNumber(date);
  let day = dayOf(date) + days;
  while (day < 1) day += daysInMonth(--month);
  while (day > daysInMonth(month)) day -= daysInMonth(month++);
  return dayInMonth(month, day);
}

export function daysBetween(from: PlainDate, to: PlainDate): number {
  return (Date.parse(to) - Date.parse(from)) / MILLISECONDS_A_DAY;
}

export function monthStart(date: PlainDate | Month): PlainDate {
  return dayInMonth(monthNumber(date), 1);
}

export function monthEnd(date: PlainDate | Month): PlainDate {
  return dayInMonth(monthNumber(date), 31);
}

/** The date itself if it ends a month, else the end of the month before. */
export function lastMonthEnd(date: PlainDate): PlainDate {
  return date === monthEnd(date) ? date : dayInMonth(monthNumber(date) - 1, 31);
}

export function yearStart(year: number): PlainDate {
  return dateOf(year, 1, 1);
}

export function yearEnd(year: number): PlainDate {
  return dateOf(year, 12, 31);
}

export function later(a: PlainDate, b: PlainDate): PlainDate {
  return a >= b ? a : b;
}

/** The first of the dates that are present. */
export function earliest(dates: Iterable<PlainDate | undefined>): PlainDate | undefined {
  let first: PlainDate | undefined;
  for (const date of dates) if (date !== undefined && (first === undefined || date < first)) first = date;
  return first;
}
