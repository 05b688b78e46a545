import { z } from 'zod';
import { adjustmentRowSchema, collectorRowSchema, paymentRowSchema } from '../collectors/collector.schemas.js';
import { knownAtField } from '../event-log/viewpoint.js';
import { hypothesesRowSchema, incomeRowSchema, revisionRowSchema } from '../generations/generation.schemas.js';
import { dateField, idField, integerField, percentBetween, textField, yearField } from '../kernel/fields.js';
import { declarationRowSchema, loanChangeRowSchema, loanRowSchema } from '../loans/loan.schemas.js';
import { parameterRowSchema } from '../parameters/parameters.kind.js';
import { ratePercentField, rateRowSchema } from '../rates/rate.schemas.js';
import { LIMITS } from './limits.js';

const sharePercentField: z.ZodString = percentBetween('0', '100');

const assumptionFields = {
  unemploymentPct: sharePercentField
    .optional()
    .describe("A borrower's yearly risk of losing a job; by default each generation's hypothesis"),
  episodeMonths: integerField(1, 24)
    .optional()
    .describe("The mean length of an episode; by default each generation's months per period"),
  prepaymentPct: sharePercentField
    .optional()
    .describe("Loans prepaid each year; by default each generation's hypothesis"),
  euribor3mPct: ratePercentField.optional().describe('Euribor 3 months; by default the last known'),
  euribor12mPct: ratePercentField.optional().describe('Euribor 1 year; by default the last known'),
  tmePct: ratePercentField.optional().describe('TME; by default the last known'),
  yieldPct: ratePercentField.optional().describe('The yearly income on a positive level; none by default'),
};

const scenarioYearSchema = z
  .strictObject({ from: yearField.describe('The first year of these values'), ...assumptionFields })
  .meta({ id: 'ScenarioYear' });

const latePayerSchema = z
  .strictObject({
    collectorId: idField.optional().describe('If blank, every collector that no other row names'),
    days: integerField(1, 3650).describe('How long after the due date it pays'),
    chancePct: sharePercentField.optional().describe('The chance that a call is paid late; 100 by default'),
  })
  .meta({ id: 'ScenarioLatePayer' });

function rows<Row extends z.ZodType>(row: Row): z.ZodOptional<z.ZodArray<Row>> {
  return z.array(row).max(LIMITS.rowsOfAKind, `must hold at most ${LIMITS.rowsOfAKind} rows`).optional();
}

function areDistinct(keys: readonly unknown[]): boolean {
  return new Set(keys).size === keys.length;
}

const scenarioFactsSchema = z
  .strictObject({
    parameters: rows(parameterRowSchema),
    rates: rows(rateRowSchema),
    collectors: rows(collectorRowSchema),
    hypotheses: rows(hypothesesRowSchema),
    revisions: rows(revisionRowSchema),
    loans: rows(loanRowSchema),
    declarations: rows(declarationRowSchema),
    loanChanges: rows(loanChangeRowSchema),
    payments: rows(paymentRowSchema),
    collectorAdjustments: rows(adjustmentRowSchema),
    income: rows(incomeRowSchema),
  })
  .meta({ id: 'ScenarioFacts' });
export type ScenarioFacts = z.infer<typeof scenarioFactsSchema>;

export const scenarioSchema = z
  .strictObject({
    name: textField(100).optional().describe('What the answer calls it'),
    ...assumptionFields,
    years: z
      .array(scenarioYearSchema)
      .refine((given) => areDistinct(given.map(({ from }) => from)), 'must not give a year twice')
      .optional()
      .describe('Changes to the values above; each holds until a later row changes it'),
    shockPct: sharePercentField
      .optional()
      .describe("How far a year's unemployment strays, for all loans at once; 25 by default"),
    latePayers: z
      .array(latePayerSchema)
      .refine((given) => areDistinct(given.map(({ collectorId }) => collectorId)), 'must not give a collector twice')
      .optional()
      .describe('The others pay on the due date'),
    collectorsPay: z.boolean().optional().describe('If false, the only payments are those of the book and of facts'),
    drawing: z.boolean().optional().describe('If false, no episode or prepayment is drawn, and there is a single run'),
    facts: scenarioFactsSchema.optional().describe('Rows taken as having happened, as an import would take them'),
  })
  .meta({ id: 'Scenario' });
export type Scenario = z.infer<typeof scenarioSchema>;

export const forecastRequestSchema = z
  .strictObject({
    from: dateField
      .optional()
      .describe('A closed day to start from, leaving out facts dated later; by default the last'),
    until: dateField.optional().describe('The last day; by default, when every generation has closed'),
    knownAt: knownAtField.optional().describe('Start from the book as known at this log position or ISO instant'),
    draws: integerField(1, LIMITS.draws).optional().describe('Runs of each scenario; 50 by default'),
    seed: integerField(0, 2 ** 31 - 1)
      .optional()
      .describe('The same seed gives the same answer; 1 by default'),
    sampleLoans: integerField(100, LIMITS.sampleLoans)
      .optional()
      .describe('A book with more loans is played on a sample of this size; 2000 by default'),
    scenarios: z
      .array(scenarioSchema)
      .min(1, 'must hold a scenario')
      .max(LIMITS.scenarios, `must hold at most ${LIMITS.scenarios} scenarios`)
      .optional()
      .describe("By default one, on the book's own hypotheses"),
  })
  .meta({ id: 'ForecastRequest' });
export type ForecastRequest = z.infer<typeof forecastRequestSchema>;
