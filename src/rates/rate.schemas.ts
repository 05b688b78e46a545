import { z } from 'zod';
import { percentBetween, periodField } from '../kernel/fields.js';

export const ratePercentField: z.ZodString = percentBetween('-20', '50');

export const rateRowSchema = z
  .strictObject({
    month: periodField.describe("The month, or one day of it: a month's rate is the mean of its observations"),
    euribor3mPct: ratePercentField.optional().describe('Euribor 3 months, in percent'),
    euribor12mPct: ratePercentField.optional().describe('Euribor 1 year, in percent'),
    tmePct: ratePercentField.optional().describe('TME, the mean yield of State bonds, in percent'),
  })
  .meta({ id: 'RateRow' });
export type RateRow = z.infer<typeof rateRowSchema>;
