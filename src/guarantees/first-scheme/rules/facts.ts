import { z } from 'zod';
import { amountField } from '../../../kernel/fields.js';
import { belgianGrantFields, choiceField, entryFields, yesNoField } from '../../rules/fields.js';
import type { EntryShapes } from '../../rules/history.js';

export const firstGrantSchema = z
  .strictObject({
    ...belgianGrantFields,
    deselected: yesNoField.optional().describe('Whether the lender left the loan out of the scheme'),
  })
  .meta({ id: 'FirstSchemeGrant' });
export type FirstGrant = z.infer<typeof firstGrantSchema>;

export const firstEntrySchema = z
  .strictObject({
    ...entryFields,
    type: choiceField(['default', 'repayment', 'loss', 'recovery', 'cure']).describe('What happened'),
    amount: amountField.optional().describe('The principal repaid or lost, or the sum recovered after a loss'),
    interest: amountField.optional().describe('The interest lost with that principal'),
  })
  .meta({ id: 'FirstSchemeEntry' });
export type FirstEntry = z.infer<typeof firstEntrySchema>;

export const FIRST_ENTRIES: EntryShapes<FirstEntry> = {
  default: {},
  repayment: { needs: ['amount'] },
  loss: { needs: ['amount'], takes: ['interest'] },
  recovery: { needs: ['amount'] },
  cure: {},
};
