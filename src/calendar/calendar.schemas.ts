import { z } from 'zod';
import { dateField } from '../kernel/fields.js';

export const runRequestSchema = z
  .strictObject({ until: dateField.describe('The last day to close') })
  .meta({ id: 'RunRequest' });
export type RunRequest = z.infer<typeof runRequestSchema>;

const busyDaySchema = z.object({ day: dateField, step: z.string() }).meta({ id: 'BusyDay' });
const stopSchema = z.object({ day: dateField, message: z.string() }).meta({ id: 'RunStop' });

export const rehearsalSchema = z
  .object({
    counts: z.array(z.object({ type: z.string(), events: z.int(), amount: z.string().optional() })),
    decisions: z
      .array(
        z.object({ date: dateField, stream: z.string(), type: z.string(), data: z.record(z.string(), z.unknown()) }),
      )
      .describe('The first sizings, calls, refunds, closures and alerts'),
  })
  .meta({ id: 'Rehearsal' });
export type Rehearsal = z.infer<typeof rehearsalSchema>;

export const runSchema = z
  .object({
    id: z.string().optional().describe('To follow at /v1/runs/{id}; a rehearsal has none'),
    until: dateField.optional(),
    status: z.enum(['waiting', 'running', 'done', 'stopped', 'failed']),
    closedUntil: dateField.optional(),
    next: busyDaySchema.optional(),
    stop: stopSchema.optional().describe('The day that lacks an input, and which'),
    failure: z.string().optional(),
    rehearsal: rehearsalSchema.optional().describe('With dryRun: what the run would book'),
  })
  .meta({ id: 'Run' });
export type Run = z.infer<typeof runSchema>;

export const calendarSchema = z
  .object({
    today: dateField,
    live: z.boolean(),
    closedUntil: dateField.optional(),
    position: z.int().describe('The last position of the log'),
    next: busyDaySchema.optional().describe('The next day that has work; not given for a past viewpoint'),
    scheduled: z.array(busyDaySchema.extend({ generation: z.int() })).describe("Each generation's next steps"),
  })
  .meta({ id: 'Calendar' });
export type CalendarView = z.infer<typeof calendarSchema>;
