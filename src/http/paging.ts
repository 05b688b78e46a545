import { z } from 'zod';
import { textField } from '../kernel/fields.js';

const error = 'must be a whole number from 1 to 1000';

export const pageFields = {
  cursor: textField(300).optional().describe('The nextCursor of the page before'),
  limit: z.coerce.number({ error }).int(error).min(1, error).max(1000, error).default(100),
};

/** For lists ordered by log position. */
export const positionCursorField: z.ZodOptional<z.ZodString> = z
  .string()
  .regex(/^\d{1,15}$/, 'must be the nextCursor of the page before')
  .optional();

export interface Page<Item> {
  readonly items: Item[];
  readonly nextCursor?: string;
}

export function pageSchema(item: z.ZodType): z.ZodType {
  return z.object({ items: z.array(item), nextCursor: z.string().optional() });
}

/** Cuts a page from rows fetched with `limit + 1`. */
export function pageOf<Item>(rows: readonly Item[], limit: number, cursorOf: (item: Item) => string): Page<Item> {
  const items = rows.slice(0, limit);
  const last = items.at(-1);
  return { items, nextCursor: rows.length > limit && last !== undefined ? cursorOf(last) : undefined };
}

const yearError = 'must be a year such as 1999';

/** A year in a path or a query string. */
export const yearParameter: z.ZodType<number> = z.coerce
  .number({ error: yearError })
  .int(yearError)
  .min(1900, yearError)
  .max(2199, yearError);
