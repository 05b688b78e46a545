import { z } from 'zod';
import { explanationSchema } from '../kernel/explanation.js';
import { dateField, monthField } from '../kernel/fields.js';
import { REFUSAL_GROUNDS } from './rules/episodes.js';
import { CHANGE_TYPES, DECLARATION_TYPES } from './rules/loan-facts.js';

const amount = z.string();

export const loanSummarySchema = z
  .object({
    loanId: z.string(),
    lenderId: z.string().describe('After any transfer'),
    generation: z.int(),
    status: z.enum(['running', 'in_relief', 'repaying', 'ended', 'prepaid']),
    offerDate: dateField,
    contractDate: dateField,
    firstDueDate: dateField,
    lastDueDate: dateField,
    termMonths: z.int().describe('As signed'),
    frequency: z.enum(['monthly', 'quarterly']),
    instalment: amount.describe('As signed'),
    borrowers: z.int(),
    claims: z.int(),
    rightsLeft: z.int().describe('In months, counting the instalments due up to `on`'),
    deferred: amount.describe('The sum of the reductions, those already secured included'),
    subsidies: amount.describe('As booked'),
    on: dateField.describe('The day that the view describes'),
  })
  .meta({ id: 'LoanSummary' });
export type LoanSummary = z.infer<typeof loanSummarySchema>;

const episodeSchema = z
  .object({
    borrower: z.int(),
    claimedOn: dateField,
    unemployedSince: dateField,
    status: z.enum(['open', 'ended', 'void', 'refused']).describe('void: work resumed within the waiting time'),
    refusal: z.object({ ground: z.enum(REFUSAL_GROUNDS), explanation: explanationSchema }).optional(),
    certificates: z.array(dateField),
    end: dateField.optional(),
    nextCertificate: z
      .object({ deadline: dateField, secures: dateField })
      .optional()
      .describe('The last day to produce the next certificate, and the instalment that it would reduce'),
  })
  .meta({ id: 'Episode' });

export const loanViewSchema = loanSummarySchema
  .extend({
    apl: amount.optional(),
    ptzInstalment: amount.optional(),
    ptzFirstDueDate: dateField.optional(),
    ptzTermMonths: z.int().optional(),
    optedIn: z.boolean(),
    prepaidOn: dateField.optional(),
    rightsRestoredOn: dateField,
    declarations: z.array(
      z.object({
        date: dateField,
        type: z.enum(DECLARATION_TYPES),
        borrower: z.int().optional(),
        since: dateField.optional(),
        amount: amount.optional(),
        months: z.int().optional(),
      }),
    ),
    changes: z.array(
      z.object({
        date: dateField,
        type: z.enum(CHANGE_TYPES),
        termMonths: z.int().optional(),
        lenderId: z.string().optional(),
        amount: amount.optional(),
        reason: z.string(),
      }),
    ),
    episodes: z.array(episodeSchema),
    reducedInstalments: z.array(
      z.object({
        due: dateField,
        instalment: amount,
        reduction: amount,
        toPay: amount,
        borrower: z.int(),
        securedOn: dateField.describe('The date of the card or certificate that acts on it'),
        rightsLeft: z.int(),
      }),
    ),
    periods: z.array(
      z.object({
        firstMonth: monthField,
        months: z.int(),
        deferred: amount,
        paymentMonth: monthField,
        subsidy: amount.optional().describe('As booked; absent until the end of the month of payment'),
      }),
    ),
    repayments: z.array(z.object({ month: monthField, amount })),
    undue: z.object({
      instalments: z.array(z.object({ due: dateField, amount })),
      total: amount,
      recovered: amount,
      owed: amount,
    }),
  })
  .meta({ id: 'Loan' });
export type LoanView = z.infer<typeof loanViewSchema>;
