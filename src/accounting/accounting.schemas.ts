import { z } from 'zod';
import { knownAtField } from '../event-log/viewpoint.js';
import { textField, yearField } from '../kernel/fields.js';
import { PURPOSES } from './rules/chart.js';

export const chartRowSchema = z
  .strictObject({
    purpose: z.enum(PURPOSES, { error: `must be one of ${PURPOSES.join(', ')}` }).describe('What the account is for'),
    fromYear: yearField.describe('The first year in which it applies; it must not be closed'),
    number: textField(12)
      .regex(/^[1-7]\d{2,}$/, 'must be 3 to 12 digits, of class 1 to 7')
      .describe("The account's number"),
    label: textField(100).describe("The account's name"),
  })
  .meta({ id: 'AccountRow' });

export const yearTextField = z.coerce.number({ error: 'must be a year' }).pipe(yearField);

/** Luhn's check. */
function hasValidKey(siren: string): boolean {
  const terms = Array.from(siren, (digit, index) => Number(digit) * (1 + (index % 2)));
  return terms.reduce((sum, term) => sum + (term > 9 ? term - 9 : term), 0) % 10 === 0;
}

export const exportQuerySchema = z.strictObject({
  knownAt: knownAtField.optional().describe('As known at this log position or ISO instant'),
});
export type ExportQuery = z.infer<typeof exportQuerySchema>;

export const fecQuerySchema = exportQuerySchema.extend({
  siren: z
    .string()
    .overwrite((text) => text.replace(/\s/g, ''))
    .refine((text) => /^\d{9}$/.test(text) && hasValidKey(text), 'must be a valid SIREN of 9 digits')
    .describe('The SIREN of the body that keeps the fund, which names the file'),
});
export type FecQuery = z.infer<typeof fecQuerySchema>;
