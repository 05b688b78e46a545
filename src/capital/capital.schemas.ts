import { z } from 'zod';
import { dateField } from '../kernel/fields.js';
import { totalsSchema } from './rules/assessment.schemas.js';
import { conditionField } from './rules/deal.schemas.js';
import { decisionSchema } from './rules/decide.js';
import { standingSchema, termsRowSchema } from './rules/facts.js';

const placement = {
  date: dateField.describe('The reporting date'),
  position: z.int().describe('Its place in the log'),
  recordedAt: z.string(),
  actor: z.string(),
};

export const assessmentSummarySchema = z
  .object({ dealId: z.string(), ...placement, ...totalsSchema.shape })
  .meta({ id: 'CapitalAssessmentSummary' });
export type AssessmentSummary = z.infer<typeof assessmentSummarySchema>;

export const recordedAssessmentSchema = decisionSchema.extend(placement).meta({ id: 'RecordedCapitalAssessment' });
export type RecordedAssessment = z.infer<typeof recordedAssessmentSchema>;

export const dealSummarySchema = z
  .object({ dealId: z.string(), terms: termsRowSchema, latestAssessment: assessmentSummarySchema.optional() })
  .meta({ id: 'SecuritisationSummary' });
export type DealSummary = z.infer<typeof dealSummarySchema>;

export const dealDetailSchema = z
  .object({ dealId: z.string(), ...standingSchema.shape, latestAssessment: recordedAssessmentSchema.optional() })
  .meta({ id: 'SecuritisationDetail' });
export type DealDetail = z.infer<typeof dealDetailSchema>;

const comparison = z.object({
  agrees: z.boolean(),
  difference: z.string().optional().describe('The first figure that differs'),
  capital: z.string().optional().describe('Absent if the facts can no longer be assessed'),
});
export type Comparison = z.infer<typeof comparison>;

export const replaySchema = z
  .object({
    recorded: assessmentSummarySchema,
    asKnownThen: comparison.describe('Recomputed from the events before it'),
    asKnownNow: comparison.describe('Recomputed with the facts and corrections entered since'),
  })
  .meta({ id: 'CapitalReplay' });
export type Replay = z.infer<typeof replaySchema>;

export const conditionSchema = z
  .object({
    condition: conditionField,
    article: z.string(),
    meaning: z.string(),
    subjects: z.array(z.string()).describe('What it may be attested for, besides the whole deal'),
  })
  .meta({ id: 'AttestableCondition' });
