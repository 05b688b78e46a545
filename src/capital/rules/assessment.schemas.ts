import { z } from 'zod';
import { explanationSchema } from '../../kernel/explanation.js';
import { dateField } from '../../kernel/fields.js';
import { TRANCHE_KINDS } from './deal.schemas.js';
import { APPROACHES } from './hierarchy.js';
import { poolFiguresSchema } from './pool.schemas.js';
import { BOUNDS } from './weighing.js';

const amount = z.string();
const ratio = z.string();

export const boundsField = z.array(z.enum(BOUNDS)).describe('The floors and caps that bound, in the order they did');

const weighed = {
  attachment: ratio,
  detachment: ratio,
  senior: z.boolean(),
  sts: z.boolean().describe('Whether it has the STS treatment'),
  approach: z.enum(APPROACHES),
  reason: z.string().describe('Why that approach, and not one before it'),
  riskWeight: ratio.describe('"0.15" is 15 %'),
  bounds: boundsField,
  working: z.array(explanationSchema),
};

const trancheSchema = z
  .object({
    trancheId: z.string(),
    kind: z.enum(TRANCHE_KINDS),
    rank: z.int(),
    amount,
    held: amount.describe('The nominal held'),
    maturity: ratio.describe('MT, in years'),
    creditQualityStep: z.int().optional(),
    ratingInferredFrom: z.string().optional(),
    ...weighed,
  })
  .meta({ id: 'AssessedTranche' });

const positionSchema = z
  .object({
    holdingId: z.string(),
    trancheId: z.string(),
    protectionId: z.string().optional().describe('Present for the protected part of a holding'),
    ...weighed,
    exposureValue: amount,
    additionalRiskWeight: ratio,
    riskWeightedAmount: amount.describe("With the additional weight, before the deal's cap"),
    deduction: amount,
  })
  .meta({ id: 'AssessedPosition' });

export const totalsSchema = z.object({
  treatment: z
    .enum(['securitisation', 'unsecuritised'])
    .describe('unsecuritised: the pool itself is weighed, and the positions are not'),
  reason: z.string(),
  exposureValue: amount,
  riskWeightedAmount: amount,
  deduction: amount.describe('From Common Equity Tier 1'),
  capital: amount.describe('8 % of the risk-weighted amount, plus the deduction'),
  expectedLoss: amount.describe('The IRB expected loss that stays with the institution'),
  unsecuritisedAmount: amount.optional().describe("The pool's risk-weighted amount as if it were not securitised"),
  maximumCapital: amount.optional().describe('The cap of art. 268, if the institution may use it'),
  bounds: boundsField,
});

export const assessmentSchema = z
  .object({
    date: dateField,
    rules: z.object({ from: dateField, source: z.string() }),
    ...totalsSchema.shape,
    working: z.array(explanationSchema),
    warnings: z.array(z.string()),
    pool: poolFiguresSchema,
    stsTests: z.array(z.object({ article: z.string(), met: z.boolean(), finding: z.string() })),
    tranches: z.array(trancheSchema).describe('Most senior first, each weighed as if held without protection'),
    positions: z.array(positionSchema),
  })
  .meta({ id: 'CapitalAssessment' });

export type Assessment = z.infer<typeof assessmentSchema>;
export type Totals = z.infer<typeof totalsSchema> & Pick<Assessment, 'working'>;
