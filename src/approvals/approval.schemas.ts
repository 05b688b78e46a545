import { z } from 'zod';
import { viewpointQuerySchema } from '../event-log/viewpoint.js';
import { pageFields, positionCursorField } from '../http/paging.js';
import { causeSchema } from '../http/problem.js';
import { dateField, reasonField } from '../kernel/fields.js';
import { APPROVAL_STATUSES } from './approval.events.js';

const statusField = z.enum(APPROVAL_STATUSES, { error: `must be one of ${APPROVAL_STATUSES.join(', ')}` });

export const approvalSchema = z
  .object({
    id: z.string(),
    command: z.string(),
    summary: z.string(),
    status: statusField,
    position: z.int().describe('Of the request, in the log'),
    requestedBy: z.string(),
    requestedAt: z.iso.datetime(),
    decidedBy: z.string().optional(),
    decidedAt: z.iso.datetime().optional(),
    reason: z.string().optional().describe('Why it was rejected or withdrawn'),
  })
  .meta({ id: 'Approval' });
export type ApprovalView = z.infer<typeof approvalSchema>;

const effectsSchema = z.object({
  eventCount: z.int(),
  events: z
    .array(z.object({ stream: z.string(), type: z.string(), date: dateField, data: z.unknown() }))
    .describe('The first thousand'),
});
export type Effects = z.infer<typeof effectsSchema>;

export const approvalDetailSchema = approvalSchema
  .extend({
    input: z.unknown().describe('What was asked for'),
    effects: effectsSchema.optional().describe('What it booked; while it waits, what it would book now'),
    refusal: causeSchema.optional().describe('Why it could not be approved now'),
  })
  .meta({ id: 'ApprovalDetail' });
export type ApprovalDetail = z.infer<typeof approvalDetailSchema>;

export const approvalQuerySchema = viewpointQuerySchema.extend({
  status: statusField.optional(),
  cursor: positionCursorField,
  limit: pageFields.limit,
});
export type ApprovalQuery = z.infer<typeof approvalQuerySchema>;

export const approvalReasonSchema = z.strictObject({ reason: reasonField }).meta({ id: 'ApprovalReason' });
export type ApprovalReason = z.infer<typeof approvalReasonSchema>;
