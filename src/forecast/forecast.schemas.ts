import { z } from 'zod';
import { dateField } from '../kernel/fields.js';

const amount = z.string();
const chancePct = (what: string): z.ZodString => z.string().describe(`The draws in which ${what}, in percent`);

const spreadSchema = z
  .object({ mean: amount, p5: amount, p25: amount, p50: amount, p75: amount, p95: amount })
  .describe('An amount over the draws: its mean and percentiles')
  .meta({ id: 'ForecastSpread' });

const timingSchema = z
  .object({
    chancePct: chancePct('it happens'),
    earliest: dateField.optional().describe('The first day on which any draw has it'),
    median: dateField.optional().describe('The day by which half of all draws have it; absent if fewer ever do'),
    latest: dateField.optional().describe('The last day among the draws that have it'),
  })
  .meta({ id: 'ForecastTiming' });

const generationSchema = z
  .object({
    generation: z.int(),
    breach: timingSchema.describe('The level first falls below the minimum; the start, if it already is'),
    exceptionalCall: timingSchema.describe('The first exceptional call'),
    closure: timingSchema,
    subsidies: spreadSchema.describe('Booked after the start'),
    fan: z.array(
      z.object({
        year: z.int(),
        level: spreadSchema.describe("At the year's end, or on the last day"),
        minimum: spreadSchema.describe('The last computed that year'),
        breachPct: chancePct('the level is below the minimum on some day of the year'),
      }),
    ),
  })
  .meta({ id: 'ForecastGeneration' });
export type GenerationForecast = z.infer<typeof generationSchema>;

const flowFields = {
  called: spreadSchema.describe('Calls issued after the start, of every kind'),
  exceptional: spreadSchema.describe('The exceptional calls among them'),
  surcharges: spreadSchema,
  refunded: spreadSchema,
};

const collectorSchema = z
  .object({
    collectorId: z.string(),
    name: z.string(),
    ...flowFields,
    years: z.array(z.object({ year: z.int(), ...flowFields })).describe('Those in which some draw has a sum'),
  })
  .meta({ id: 'ForecastCollector' });
export type CollectorForecast = z.infer<typeof collectorSchema>;

const statementRowSchema = z
  .object({
    generation: z.int(),
    year: z.int(),
    opening: amount,
    paidIn: amount,
    surcharges: amount,
    income: amount,
    subsidies: amount,
    refunds: amount,
    closing: amount,
    minimum: amount,
    advanced: amount,
  })
  .meta({ id: 'ForecastStatementRow' });

const scenarioForecastSchema = z
  .object({
    name: z.string(),
    draws: z.int(),
    exceptionalCallPct: chancePct('some generation makes an exceptional call'),
    subsidies: spreadSchema.describe('Booked after the start'),
    ...flowFields,
    generations: z.array(generationSchema).describe('Those not closed at the start'),
    collectors: z.array(collectorSchema),
    statement: z.array(statementRowSchema).describe('Past years, then those of the draw with the median subsidies'),
  })
  .meta({ id: 'ScenarioForecast' });
export type ScenarioForecast = z.infer<typeof scenarioForecastSchema>;

const forecastSchema = z
  .object({
    from: dateField.describe('The closed day that it starts from'),
    until: dateField.describe('The last day that any draw reached'),
    position: z.int().describe('The log position that it read: give it as knownAt to get this answer again'),
    seed: z.int(),
    loans: z.object({
      inBook: z.int().describe('Those of the generations still open'),
      played: z.int().describe('Fewer if a sample stands for them'),
    }),
    warnings: z.array(z.string()),
    scenarios: z.array(scenarioForecastSchema),
  })
  .meta({ id: 'Forecast' });
export type Forecast = z.infer<typeof forecastSchema>;

export const forecastJobSchema = z
  .object({
    id: z.string(),
    status: z.enum(['waiting', 'running', 'done', 'failed']),
    percent: z.int(),
    result: forecastSchema.optional(),
    failure: z.string().optional().describe('Why it failed'),
    problems: z
      .array(z.object({ code: z.string(), message: z.string(), field: z.string().optional() }))
      .optional()
      .describe('Each cause, if the request was at fault'),
  })
  .meta({ id: 'ForecastJob' });
export type ForecastJob = z.infer<typeof forecastJobSchema>;
