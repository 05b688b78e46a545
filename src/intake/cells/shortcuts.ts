import type { z } from 'zod';
import { isPlainDate } from '../../kernel/dates.js';
import { amountField, dateField, idField, positiveAmountField, signedAmountField } from '../../kernel/fields.js';

/** Whether a cell is already exactly what its schema would make of it. */
export type Shortcut = (text: string) => boolean;

const PLAIN_ID = /^(?=\D*\d)\w[\w-]{0,99}$/;
const PLAIN_AMOUNT = /^[1-9]\d{0,14}\.\d\d$/;

const isPlainAmount: Shortcut = (text) => PLAIN_AMOUNT.test(text);

/** The fields that make up most of a large file. A test holds each shortcut to its schema. */
export const SHORTCUTS: readonly (readonly [z.ZodType, Shortcut])[] = [
  [idField, (text) => PLAIN_ID.test(text)],
  [dateField, (text) => isPlainDate(text) && text >= '1900' && text < '2200'],
  [signedAmountField, isPlainAmount],
  [amountField, isPlainAmount],
  [positiveAmountField, isPlainAmount],
];

/** A described or optional field keeps its definition; one with any further check has a new one, and no shortcut. */
export function shortcutOf({ def }: z.ZodType): Shortcut | undefined {
  const { innerType } = def as { innerType?: z.ZodType };
  if (def.type === 'optional' && innerType && !def.checks?.length) return shortcutOf(innerType);
  return SHORTCUTS.find(([field]) => field.def === def)?.[1];
}
