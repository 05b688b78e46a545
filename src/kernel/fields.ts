import { z } from 'zod';
import { isMonth, isPlainDate, type Month, type PlainDate } from './dates.js';
import { Decimal } from './decimal.js';
import { Money } from './money.js';

/** How a file's cell is read before the field's schema checks it. */
export type CellType = 'text' | 'integer' | 'amount' | 'percent' | 'decimal' | 'date' | 'month' | 'period' | 'boolean';

/** Kept through `.describe()` and `.refine()`. A bare `z.enum` is a choice, `z.int` an integer, `z.boolean` a flag. */
export const cellTypes: z.core.$ZodRegistry<{ cell: CellType }> = z.registry();

function cell<Schema extends z.ZodType>(type: CellType, schema: Schema): Schema {
  cellTypes.add(schema, { cell: type });
  return schema;
}

function formatted<Text extends string>(accepts: (text: string) => boolean, error: string): z.ZodType<Text, string> {
  return z.string({ error }).refine(accepts, { error, abort: true }) as z.ZodType<string> as z.ZodType<Text, string>;
}

function decimalText(pattern: RegExp, error: string, normalise: (text: string) => string): z.ZodString {
  return z.string({ error }).regex(pattern, { error, abort: true }).overwrite(normalise);
}

function exactNumber(): z.ZodString {
  return decimalText(/^-?\d{1,15}(\.\d{1,30})?$/, 'must be a decimal string such as "3.25"', (text) =>
    new Decimal(text).toString(),
  );
}

/** PostgreSQL cannot store a NUL or half a surrogate pair, and other control characters only hide things. */
const PRINTABLE = /^[^\p{Cc}\p{Cs}]*$/u;

export function textField(maxLength: number): z.ZodString {
  return cell(
    'text',
    z
      .string({ error: 'must be text' })
      .trim()
      .min(1, 'must not be empty')
      .max(maxLength, `must be at most ${maxLength} characters`)
      .regex(PRINTABLE, 'must not hold control characters'),
  );
}

export function integerField(min: number, max: number): z.ZodInt {
  const error = `must be a whole number from ${min} to ${max}`;
  return cell('integer', z.int({ error }).min(min, error).max(max, error));
}

export const idField: z.ZodString = textField(100);

export const reasonField: z.ZodString = textField(1000).describe('Why, in words that an auditor will read');

export const yearField: z.ZodInt = integerField(1900, 2199);

export const dateField: z.ZodType<PlainDate, string> = cell(
  'date',
  formatted<PlainDate>(
    (text) => isPlainDate(text) && text >= '1900' && text < '2200',
    'must be a real date such as 2001-06-30',
  ).meta({ format: 'date' }),
);

export const monthField: z.ZodType<Month, string> = cell(
  'month',
  formatted<Month>(isMonth, 'must be a month such as 2001-06'),
);

/** A month, or one day of it. */
export const periodField: z.ZodType<Month | PlainDate, string> = cell(
  'period',
  formatted<Month | PlainDate>(
    (text) => isMonth(text) || isPlainDate(text),
    'must be a month such as 2001-06, or a date',
  ),
);

/** Of either sign, normalised to two decimals. */
export const signedAmountField: z.ZodString = cell(
  'amount',
  decimalText(
    /^-?\d{1,15}(\.\d{1,2})?$/,
    'must be a decimal string with at most two decimals, such as "1234.50"',
    (text) => Money.of(text).toString(),
  ),
);

export const amountField: z.ZodString = signedAmountField.refine(
  (text) => !text.startsWith('-'),
  'must not be negative',
);

export const positiveAmountField: z.ZodString = signedAmountField.refine(
  (text) => !text.startsWith('-') && text !== '0.00',
  'must be above zero',
);

export const decimalField: z.ZodString = cell('decimal', exactNumber());

function within(field: z.ZodString, min: string, max: string): z.ZodString {
  return field.refine(
    (text) => new Decimal(text).gte(min) && new Decimal(text).lte(max),
    `must be from ${min} to ${max}`,
  );
}

export function decimalBetween(min: string, max: string): z.ZodString {
  return within(decimalField, min, max);
}

/** In percent: `"3.25"` is 3.25 %. */
export function percentBetween(min: string, max: string): z.ZodString {
  return within(cell('percent', exactNumber()), min, max);
}

/** A share of a whole: `"0.9"` is 90 %. */
export const ratioField: z.ZodString = decimalBetween('0', '1');

export const currencyField = z
  .enum(['EUR', 'FRF'], { error: 'must be EUR or FRF' })
  .optional()
  .describe('EUR by default; francs are converted on entry');
