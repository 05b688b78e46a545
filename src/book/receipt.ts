import { z } from 'zod';
import { dateField } from '../kernel/fields.js';

export const receiptSchema = z
  .object({
    status: z.enum(['recorded', 'unchanged', 'awaiting_approval']),
    dryRun: z.boolean().describe('If true, this is what would happen: nothing was written'),
    events: z.array(z.object({ position: z.int(), stream: z.string(), type: z.string(), date: dateField })),
    warnings: z.array(z.string()),
    approvalId: z.string().optional(),
    result: z.unknown().optional().describe('What the command has to show, if anything'),
  })
  .meta({ id: 'Receipt' });

/** The answer to every write. */
export type Receipt = z.infer<typeof receiptSchema>;
