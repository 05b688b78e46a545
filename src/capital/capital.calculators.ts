import { z } from 'zod';
import { calculator, type Calculator } from '../kernel/calculator.js';
import { explanationSchema } from '../kernel/explanation.js';
import {
  amountField,
  dateField,
  decimalBetween,
  integerField,
  positiveAmountField,
  ratioField,
} from '../kernel/fields.js';
import { assessDeal } from './rules/assess.js';
import { assessmentSchema, boundsField } from './rules/assessment.schemas.js';
import { distinctIds } from './rules/deal.js';
import {
  attestedSchema,
  cashFlowsField,
  choice,
  conditionField,
  exposureSchema,
  flag,
  holdingSchema,
  protectionSchema,
  ratingsField,
  termsSchema,
  trancheSchema,
  weightField,
  yearsField,
  type Exposure,
} from './rules/deal.schemas.js';
import { capitalRulesOn, TEXT_DATE } from './rules/parameters.js';
import { figuresOfSummary } from './rules/pool-summary.js';
import type { PoolFigures } from './rules/pool.schemas.js';
import { LOWEST_STEP } from './rules/ratings.js';
import { weighSinglePosition } from './rules/single-position.js';
import { inclusionFigures } from './rules/sts.js';
import { checkExposure, summariseTape } from './rules/tape.js';
import { ratioText, refusal, required } from './rules/weighing.js';

/** A count or a number of years, unlike a ratio, is as often written as a JSON number. */
function orNumber(field: z.ZodString): z.ZodType<string> {
  return z.preprocess((value) => (typeof value === 'number' ? String(value) : value), field);
}

const dateOfRules = dateField
  .optional()
  .describe(`The reporting date, which selects the rules; ${TEXT_DATE} by default`);
const approachField = choice(['SEC-IRBA', 'SEC-SA', 'SEC-ERBA']);

const poolRatios = {
  kirb: ratioField.optional().describe('KIRB, expected loss included'),
  lgd: ratioField.optional(),
  n: orNumber(decimalBetween('1', '1000000000')).optional().describe('The effective number of exposures'),
  retail: flag('Whether the pool is retail'),
  c1: ratioField.optional().describe("The largest exposure's share, in place of n and lgd"),
  cm: ratioField.optional().describe('The share of the m largest exposures'),
  m: integerField(1, 1_000_000).optional(),
  irbShare: ratioField.optional().describe('For a mixed pool, the share that kirb is for; the rest takes ksa'),
  ksa: ratioField.optional(),
  w: ratioField.optional().describe('The share in default; taken as 0 in a re-securitisation'),
  unknownShare: ratioField.optional().describe('The share whose delinquency status is unknown'),
};

const positionInput = z
  .strictObject({
    approach: approachField,
    attachment: ratioField,
    detachment: ratioField,
    senior: z.boolean({ error: 'must be true or false' }),
    sts: flag('Whether the position has the STS treatment'),
    resecuritisation: flag('Whether the pool is of securitisation tranches'),
    ...poolRatios,
    maturity: orNumber(yearsField).optional().describe('MT in years, which is held between 1 and 5'),
    legalMaturity: orNumber(yearsField).optional().describe('The final legal maturity in years, in place of maturity'),
    cashFlows: cashFlowsField.optional(),
    creditQualityStep: z
      .preprocess(
        (value) => (typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value),
        integerField(1, LOWEST_STEP.longTerm),
      )
      .optional()
      .describe('18, or 4 in the short term, stands for all lower ratings'),
    ratings: ratingsField.optional(),
    shortTerm: flag('Whether the step or the ratings are short-term'),
    additionalRiskWeight: weightField.optional().describe('Imposed under art. 270a: 0.5 adds 50 points'),
    date: dateOfRules,
  })
  .meta({ id: 'PositionCalculation' });

const position = calculator({
  kind: 'position',
  summary: 'The risk weight of one securitisation position under SEC-IRBA, SEC-SA or SEC-ERBA',
  input: positionInput,
  output: z
    .object({
      approach: approachField,
      riskWeight: z.string().describe('"9.54" is 954 %'),
      bounds: boundsField,
      working: z.array(explanationSchema),
    })
    .meta({ id: 'PositionWeight' }),
  compute: (input) => {
    const { riskWeight, bounds, working } = weighSinglePosition({ ...input, date: input.date ?? TEXT_DATE });
    return { approach: input.approach, riskWeight: ratioText(riskWeight), bounds: [...bounds], working: [...working] };
  },
});

const dealInput = z
  .strictObject({
    date: dateOfRules,
    terms: termsSchema.default({ role: 'investor' }),
    pool: z
      .strictObject({
        exposures: z.array(exposureSchema).optional().describe('The loan tape'),
        exposuresAtInclusion: z.array(exposureSchema).optional().describe('An earlier tape, for the tests of art. 243'),
        amount: positiveAmountField.optional().describe('The outstanding balance, for a pool given by its ratios'),
        ...poolRatios,
        expectedLoss: amountField.optional().describe('The part of the capital behind kirb that is expected loss'),
        longestMaturity: orNumber(yearsField).optional(),
      })
      .describe('Either a tape, or an amount with its ratios'),
    tranches: z.array(trancheSchema).min(1, 'must hold a tranche').max(200),
    holdings: z.array(holdingSchema).max(1000),
    protections: z.array(protectionSchema).max(1000).default([]),
    attestations: z
      .array(
        z.union([conditionField, attestedSchema], { error: 'must be a known condition, or an attestation of one' }),
      )
      .max(1000)
      .default([])
      .describe('A bare condition holds for the whole deal'),
  })
  .meta({ id: 'DealCalculation' });

function checkedTape(tape: readonly Exposure[], field: string): readonly Exposure[] {
  distinctIds(tape, field, 'exposureId');
  for (const [index, exposure] of tape.entries()) checkExposure(exposure, `${field}.${index}.`);
  return tape;
}

function poolOf({ pool, terms, date = TEXT_DATE }: z.infer<typeof dealInput>): PoolFigures {
  const { exposures, exposuresAtInclusion, ...summary } = pool;
  if (!exposures) {
    if (exposuresAtInclusion) throw refusal('missing_value', 'pool.exposures', '243', 'is required');
    const amount = required(summary.amount, 'pool.amount', '256');
    return figuresOfSummary({ ...summary, amount }, terms.resecuritisation === true, capitalRulesOn(date));
  }
  const [surplus] = Object.keys(summary);
  if (surplus) throw refusal('invalid_value', `pool.${surplus}`, '255', 'is computed from the exposures: leave it out');
  const tape = checkedTape(exposures, 'pool.exposures');
  const earlier = checkedTape(exposuresAtInclusion ?? [], 'pool.exposuresAtInclusion');
  const atInclusion = terms.sts ? inclusionFigures([earlier, tape]) : undefined;
  return { ...summariseTape(tape, 'pool.exposures'), atInclusion };
}

export const dealCalculator: Calculator = calculator({
  kind: 'deal',
  summary: "The capital for an institution's positions in a securitisation, from its pool, tranches and holdings",
  input: dealInput,
  output: assessmentSchema,
  compute: (input) =>
    assessDeal({
      ...input,
      date: input.date ?? TEXT_DATE,
      pool: poolOf(input),
      attestations: input.attestations.map((entry) =>
        typeof entry === 'string' ? { condition: entry, holds: true } : entry,
      ),
    }),
});

export const capitalCalculators: readonly Calculator[] = [position, dealCalculator];
