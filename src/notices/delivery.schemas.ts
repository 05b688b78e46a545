import { z } from 'zod';
import { receiptSchema } from '../book/receipt.js';
import { pageFields, positionCursorField } from '../http/paging.js';
import { dateField } from '../kernel/fields.js';
import { NOTICE_TYPES } from './rules/news.js';

const STATUSES = ['pending', 'delivered', 'failed', 'obsolete', 'dismissed'] as const;
const CHANNELS = ['webhook', 'email'] as const;

const statusField = z.enum(STATUSES, { error: `must be one of ${STATUSES.join(', ')}` });
const channelField = z.enum(CHANNELS, { error: `must be one of ${CHANNELS.join(', ')}` });

export const deliverySchema = z
  .object({
    id: z.string().describe('The webhook-id, or the Message-ID before its @'),
    number: z.int().describe('In order of creation'),
    channel: channelField,
    type: z.enum(Object.values(NOTICE_TYPES)),
    subject: z.string().describe('What its first event is about: collector, loan, approval...'),
    subjectId: z.string(),
    position: z.int().describe('Of its first event'),
    events: z.int().describe('Alerts of one kind and day share an email'),
    date: dateField,
    status: statusField.describe('obsolete: no longer true when its turn came; dismissed: given up by a person'),
    attempts: z.int(),
    lastAttemptAt: z.iso.datetime({ offset: true }).optional(),
    nextAttemptAt: z.iso.datetime({ offset: true }).optional(),
    recipient: z.string().optional().describe("The addresses, or the webhook's origin, at the last attempt"),
    outcome: z.string().optional().describe('Why the last attempt failed'),
    handledBy: z.string().optional().describe('Who last retried or dismissed it'),
  })
  .meta({ id: 'Delivery' });
export type Delivery = z.infer<typeof deliverySchema>;

export const deliveryReceiptSchema = receiptSchema.extend({ result: deliverySchema }).meta({ id: 'DeliveryReceipt' });

export const deliveryQuerySchema = z.strictObject({
  status: statusField.optional(),
  channel: channelField.optional(),
  cursor: positionCursorField,
  limit: pageFields.limit,
});
export type DeliveryQuery = z.infer<typeof deliveryQuerySchema>;
