import { z } from 'zod';
import { viewpointQuerySchema } from '../event-log/viewpoint.js';
import { pageFields } from '../http/paging.js';
import { dateField } from '../kernel/fields.js';

/** Most pressing first. */
export const WORK_KINDS = [
  'run_stopped',
  'missing_rate',
  'minimum_level',
  'approval',
  'suspense',
  'unconfirmed_order',
  'late_collector',
  'closed_generation',
  'failed_delivery',
  'revision_due',
  'other_alert',
  'undue_sum',
] as const;
export type WorkKind = (typeof WORK_KINDS)[number];

const kindField = z.enum(WORK_KINDS, { error: `must be one of ${WORK_KINDS.join(', ')}` });

export const workItemSchema = z
  .object({
    id: z.string().describe('The same for as long as the item is listed'),
    kind: kindField,
    subject: z.string().describe('What it is about: loan, collector, generation, rate, approval, delivery...'),
    subjectId: z.string(),
    date: dateField.describe('Since when it waits; for a revision, its day'),
    amount: z.string().optional(),
    message: z.string(),
    details: z.record(z.string(), z.string()).describe('What the message is made of, to word it in another language'),
  })
  .meta({ id: 'WorkItem' });
export type WorkItem = z.infer<typeof workItemSchema>;

export const worklistSchema = z
  .object({
    day: dateField.optional().describe('Today once the book is live, else its open day'),
    total: z.int().describe('Of every kind'),
    counts: z
      .array(z.object({ kind: kindField, count: z.int(), amount: z.string().optional() }))
      .describe('The kinds that have items, most pressing first, whatever the filter and the page'),
    items: z.array(workItemSchema).describe('By kind, then oldest first'),
    nextCursor: z.string().optional(),
  })
  .meta({ id: 'Worklist' });
export type WorklistView = z.infer<typeof worklistSchema>;

export const worklistQuerySchema = viewpointQuerySchema.extend({
  kind: kindField.optional(),
  cursor: z
    .string()
    .regex(/^\d\d_\d{4}-\d\d-\d\d_[\w-]{16}$/, 'must be the nextCursor of the page before')
    .optional(),
  limit: pageFields.limit,
});
export type WorklistQuery = z.infer<typeof worklistQuerySchema>;
