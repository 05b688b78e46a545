import { z } from 'zod';
import { decimalField, positiveAmountField } from '../../../kernel/fields.js';
import { choiceField, entryFields, grantFields } from '../../rules/fields.js';
import type { EntryShapes } from '../../rules/history.js';
import { PGE_RULES } from './parameters.js';

export const initialRateField: z.ZodString = decimalField
  .refine((rate) => PGE_RULES.bands.includes(rate), `must be one of ${PGE_RULES.bands.join(', ')}`)
  .describe('The share that the State guaranteed at the grant: 0.7, 0.8 or 0.9');

export const pgeGrantSchema = z
  .strictObject({ ...grantFields, initialRate: initialRateField })
  .meta({ id: 'PgeGrant' });
export type PgeGrant = z.infer<typeof pgeGrantSchema>;

export const pgeEntrySchema = z
  .strictObject({
    ...entryFields,
    type: choiceField(['default', 'advance', 'write_off', 'repayment', 'cure']).describe('What happened'),
    amount: positiveAmountField.optional().describe("The State's advance, or the principal written off or repaid"),
  })
  .meta({ id: 'PgeEntry' });
export type PgeEntry = z.infer<typeof pgeEntrySchema>;

export const PGE_ENTRIES: EntryShapes<PgeEntry> = {
  default: {},
  advance: { needs: ['amount'] },
  write_off: { needs: ['amount'] },
  repayment: { needs: ['amount'] },
  cure: {},
};
