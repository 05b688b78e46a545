import { z } from 'zod';
import {
  currencyField,
  dateField,
  decimalBetween,
  idField,
  integerField,
  percentBetween,
  positiveAmountField,
  reasonField,
  signedAmountField,
  textField,
  yearField,
} from '../kernel/fields.js';
import { ratePercentField } from '../rates/rate.schemas.js';

const sharePercentField: z.ZodString = percentBetween('0', '100');

export const hypothesesRowSchema = z
  .strictObject({
    generation: yearField.describe('The year in which its loans are signed'),
    date: dateField.describe('The first day on which these values apply; blank cells change nothing'),
    loans: integerField(0, 100_000_000).optional().describe('The number of loans expected'),
    meanYears: decimalBetween('0.5', '50').optional().describe('Their mean life in years'),
    meanInstalment: positiveAmountField.optional().describe('Their mean monthly instalment'),
    unemploymentPct: sharePercentField.optional().describe('The yearly risk of losing a job, in percent'),
    coborrowerPct: sharePercentField.optional().describe('Loans with two or more borrowers, in percent'),
    prepaymentPct: sharePercentField.optional().describe('Loans prepaid each year, in percent; 0 by default'),
    monthsPerPeriod: integerField(1, 12).optional().describe('The months that a period of relief lasts; 12 by default'),
    euribor3mPct: ratePercentField.optional().describe('The Euribor 3 months assumed, in percent'),
    euribor12mPct: ratePercentField.optional().describe('The Euribor 1 year assumed, in percent'),
    tmePct: ratePercentField.optional().describe('The TME assumed, in percent'),
    currency: currencyField,
  })
  .meta({ id: 'HypothesesRow' });
export type HypothesesRow = z.infer<typeof hypothesesRowSchema>;

export const incomeRowSchema = z
  .strictObject({
    reference: idField.describe("The income's reference, unique in the book"),
    date: dateField.describe('The day it was earned'),
    amount: signedAmountField.describe('The sum earned; negative for a loss'),
    generation: yearField.optional().describe('The generation that earned it; if blank, it is shared by levels'),
    currency: currencyField,
  })
  .meta({ id: 'IncomeRow' });
export type IncomeRow = z.infer<typeof incomeRowSchema>;

export const revisionRowSchema = z
  .strictObject({
    generation: yearField.describe('The generation to size again'),
    date: dateField.refine((date) => date.endsWith('-12-31'), 'must be a 31 December').describe('A 31 December'),
    stateAgreement: textField(200).describe("The reference of the State's agreement"),
    ueslAgreement: textField(200).describe("The reference of the UESL's agreement"),
    reason: reasonField,
  })
  .meta({ id: 'RevisionRow' });
export type RevisionRow = z.infer<typeof revisionRowSchema>;
