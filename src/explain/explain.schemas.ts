import { z } from 'zod';
import { callIdField } from '../collectors/collector.schemas.js';
import { viewpointQuerySchema } from '../event-log/viewpoint.js';
import { pageFields, positionCursorField } from '../http/paging.js';
import { dateField, idField, monthField, periodField, textField } from '../kernel/fields.js';
import { SIZING_KINDS } from '../generations/rules/sizing.js';

export const SUBJECT_NAMES = [
  'subsidy',
  'refusal',
  'reduction',
  'undue',
  'sizing',
  'call',
  'surcharge',
  'minimum',
  'refund',
  'income',
  'statement',
  'alert',
  'event',
] as const;
export type SubjectName = (typeof SUBJECT_NAMES)[number];

export const subjectField = z.enum(SUBJECT_NAMES, { error: `must be one of ${SUBJECT_NAMES.join(', ')}` });

function wholeNumber(min: number, max: number, what: string): z.ZodType<number> {
  const error = `must be ${what}`;
  return z.coerce.number({ error }).int(error).min(min, error).max(max, error);
}

const yearText = (): z.ZodType<number> => wholeNumber(1900, 2199, 'a year such as 2001');

/** Every key that addresses a subject, named as reports name them. */
export const keysSchema = z.strictObject({
  loanId: idField,
  firstMonth: monthField.describe("A period's first month"),
  due: periodField.describe('A due date, or its month'),
  borrower: wholeNumber(1, 9, "a borrower's rank"),
  generation: yearText(),
  date: dateField,
  kind: z.enum(SIZING_KINDS).describe('For two sizings of one day'),
  callId: callIdField,
  collectorId: idField,
  reference: idField,
  year: yearText(),
  column: textField(30).describe('A column of the statement'),
  position: wholeNumber(1, Number.MAX_SAFE_INTEGER, 'a position in the log, from 1'),
});
export type Keys = z.infer<typeof keysSchema>;

export const explainQuerySchema = viewpointQuerySchema.extend({
  ...keysSchema.partial().shape,
  cursor: positionCursorField.describe('The nextCursor of the page of events before'),
  limit: pageFields.limit,
});
export type ExplainQuery = z.infer<typeof explainQuerySchema>;

export const subjectSchema = z
  .object({ name: subjectField, summary: z.string(), keys: z.array(z.string()), optionalKeys: z.array(z.string()) })
  .meta({ id: 'ExplanationSubject' });
export type SubjectSummary = z.infer<typeof subjectSchema>;

export const citedEventSchema = z
  .object({
    position: z.int(),
    date: dateField,
    stream: z.string(),
    type: z.string(),
    summary: z.string(),
    amount: z.string().optional().describe('What it adds to the figure, where the figure is a sum of events'),
  })
  .meta({ id: 'CitedEvent' });
export type CitedEvent = z.infer<typeof citedEventSchema>;

const figureSchema = z.union([z.string(), z.number(), z.boolean()]);

const workingSchema = z
  .object({
    article: z.string(),
    formula: z.string(),
    steps: z.array(z.string()).describe('The formula, step by step, with its numbers put in'),
    inputs: z.record(z.string(), figureSchema),
    parameters: z.array(
      z.object({
        name: z.string(),
        value: figureSchema,
        article: z.string().optional(),
        meaning: z.string().optional(),
      }),
    ),
  })
  .meta({ id: 'ExplanationWorking' });
export type Working = z.infer<typeof workingSchema>;

export const explainedFigureSchema = z
  .object({
    subject: subjectField,
    title: z.string(),
    asOf: dateField.optional(),
    knownAt: z.int().describe('The log position that gives this very answer again'),
    amount: z.string().optional().describe('The figure explained, if it is a sum of money'),
    event: citedEventSchema.optional().describe('The event that records it, if one does'),
    workings: z.array(workingSchema),
    notes: z.array(z.string()),
    events: z.array(citedEventSchema).describe('The events that it rests on, in log order'),
    nextCursor: z.string().optional(),
    text: z.string().describe('All of the above, for a reader'),
  })
  .meta({ id: 'ExplainedFigure' });
export type ExplainedFigure = z.infer<typeof explainedFigureSchema>;
