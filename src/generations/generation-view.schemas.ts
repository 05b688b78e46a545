import { z } from 'zod';
import { CALL_KINDS } from '../collectors/rules/collector-facts.js';
import { explanationSchema } from '../kernel/explanation.js';
import { dateField, monthField } from '../kernel/fields.js';
import { hypothesesRowSchema } from './generation.schemas.js';
import { SIZING_KINDS } from './rules/sizing.js';

const amount = z.string();
const hypothesesSchema = hypothesesRowSchema.omit({ generation: true, currency: true });

export const generationSummarySchema = z
  .object({
    generation: z.int(),
    status: z.enum(['not_sized', 'running', 'below_minimum', 'closed']),
    closedOn: dateField.optional(),
    level: amount,
    maxSub: amount,
    minimum: amount,
    costToCome: amount.describe("This year's and the later ones', by the latest sizing"),
    advancedByUesl: amount.describe('Subsidies booked beyond the level (art. 6-4)'),
    history: z
      .array(z.object({ month: monthField, level: amount, minimum: amount, costToCome: amount }))
      .describe('At the end of each month'),
  })
  .meta({ id: 'GenerationSummary' });
export type GenerationSummary = z.infer<typeof generationSummarySchema>;

export const generationViewSchema = generationSummarySchema
  .extend({
    contribution: amount.describe('The annual contribution, before any suspension'),
    hypotheses: z.array(hypothesesSchema).describe('The rows as they were given'),
    hypothesesInForce: hypothesesSchema.omit({ date: true }),
    sizingsToCome: z.array(z.object({ kind: z.enum(SIZING_KINDS), asOf: dateField })),
    sizings: z.array(
      z.object({
        date: dateField,
        kind: z.enum(SIZING_KINDS),
        asOf: dateField,
        late: z.boolean(),
        costToCome: amount,
        years: z.array(
          z.object({ year: z.int(), stock: z.string(), months: z.string(), perMonth: amount, cost: amount }),
        ),
        explanation: explanationSchema,
      }),
    ),
    years: z
      .array(z.object({ year: z.int(), forecast: amount.optional(), actual: amount.optional() }))
      .describe('Subsidies, as the last sizing before each year expected them and as they were booked'),
    calls: z.array(
      z.object({
        callId: z.string(),
        date: dateField,
        kind: z.enum(CALL_KINDS),
        due: dateField,
        amount,
        unpaid: amount,
        surcharge: amount,
        explanation: explanationSchema,
      }),
    ),
    refunds: z.array(
      z.object({
        date: dateField,
        kind: z.enum(['anticipated', 'closure']),
        amount,
        shares: z.array(z.object({ collectorId: z.string(), paid: amount, amount })),
        explanation: explanationSchema,
      }),
    ),
  })
  .meta({ id: 'Generation' });
export type GenerationView = z.infer<typeof generationViewSchema>;

export const experienceSchema = z
  .object({
    on: dateField,
    loans: z.int().describe('Signed up to that day'),
    loanYears: z.string().describe('The years that they have run'),
    periods: z.int().describe('Periods of relief begun, a resumed one counting with the one before'),
    prepaid: z.int(),
    proposed: hypothesesSchema
      .pick({ unemploymentPct: true, monthsPerPeriod: true, prepaymentPct: true })
      .describe('What the loans have shown, ready to be recorded as hypotheses'),
  })
  .meta({ id: 'GenerationExperience' });
export type Experience = z.infer<typeof experienceSchema>;
