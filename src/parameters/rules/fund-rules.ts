import type { z } from 'zod';
import { plainDate, type PlainDate } from '../../kernel/dates.js';
import type { DecimalString } from '../../kernel/decimal.js';
import type { Figures } from '../../kernel/explanation.js';
import { amountField, dateField, integerField, percentBetween } from '../../kernel/fields.js';
import type { Amount } from '../../kernel/money.js';

interface Definition<Value> {
  readonly article: string;
  readonly meaning: string;
  /** The value of the convention of 4 February 1999. */
  readonly initial: Value;
  readonly field: z.ZodType<Value>;
}

const count = (article: string, initial: number, min: number, max: number, meaning: string): Definition<number> => ({
  article,
  meaning,
  initial,
  field: integerField(min, max),
});

const percent = (article: string, initial: string, max: string, meaning: string): Definition<DecimalString> => ({
  article,
  meaning,
  initial,
  field: percentBetween('0', max),
});

const amount = (article: string, initial: Amount, meaning: string): Definition<Amount> => ({
  article,
  meaning,
  initial,
  field: amountField,
});

const date = (article: string, initial: string, meaning: string): Definition<PlainDate> => ({
  article,
  meaning,
  initial: plainDate(initial),
  field: dateField,
});

export const PARAMETERS = {
  optInFrom: date('10', '1999-01-01', 'First offer date that is covered if the lender opted in'),
  coverFrom: date('1-1', '1999-04-01', 'First offer date that is covered'),
  coverUntil: date('10', '2003-12-31', 'Last offer date that is covered'),
  exclusionMonths: count('1-3', 6, 0, 120, 'Months after the contract in which losing a job gives no right'),
  waitingMonths: count('1-3', 12, 0, 120, 'Months after the contract before an instalment can be reduced'),
  noticeDays: count('1-4', 15, 0, 365, "Days of notice before a declaration's due dates are counted"),
  effectiveDueDate: count('1-4', 2, 1, 12, 'Which due date after the notice a declaration acts on'),
  maxClaimants: count('1-5-2', 2, 1, 9, 'Borrowers of one loan who may claim'),
  reductionPct: percent('1-5-1', '50', '100', 'Share of an instalment that is deferred'),
  rightsMonths: count('1-6', 12, 1, 60, "A household's months of relief"),
  restorationMonths: count('1-6', 96, 12, 600, 'Months after the contract at which the rights start afresh'),
  scheduleMultiple: count('1-8', 2, 1, 10, 'Longest agreed repayment, as a multiple of the months deferred'),
  subsidyFloor: amount('2', '381.12', 'Smallest subsidy: 2,500 F'),
  marginPct: percent('annex 1', '1.3', '20', 'Margin of the discount rate T4'),
  durationExtraMonths: count('annex 1', 3, 0, 24, 'Months added to the wait before it is rounded to years'),
  tmeYears: count('annex 1', 9, 2, 30, 'Duration in years at which the discount rate is the TME'),
  longSlopeDivisor: count('annex 1', 24, 1, 100, "Divisor of the rate curve's slope beyond that duration"),
  resumeMonths: count('2', 3, 0, 24, 'Longest gap after which a period still resumes the one before'),
  firstSizingDeadline: date('3-1', '1999-03-10', "Deadline of the first generation's initial sizing"),
  firstRevisionYears: count('3-2', 5, 1, 40, 'Years from the generation to its first revision'),
  secondRevisionYears: count('3-2', 10, 2, 50, 'Years from the generation to its second revision and last annual call'),
  revisionRateMonths: count('3-2', 24, 1, 120, 'Months of rates that a revision averages'),
  endowmentPct: percent('3-3', '50', '100', 'Share of the cost that the endowment covers'),
  contributionPct: percent('3-3', '5', '100', 'Share of the corrected cost called each year'),
  firstRevisionCoverPct: percent('3-3', '50', '100', "Share of the first revision's cost that the level must reach"),
  secondRevisionCoverPct: percent('3-3', '100', '200', "Share of the second revision's cost that the level must reach"),
  revisedContributionPct: percent('3-3', '20', '100', 'Share of the remaining cost called each year after that'),
  annualDueMonth: count('3-3', 3, 1, 12, 'Month at whose end annual and complementary calls fall due'),
  surchargePct: percent('4-2', '0.75', '20', 'Surcharge for each month of lateness begun'),
  pledgePct: percent('4-3', '150', '1000', 'Receivables to pledge, against the contributions still to pay'),
  minimumLevelPct: percent('6-1', '150', '1000', 'Minimum level, against MaxSub'),
  exceptionalMonths: count('6-1', 3, 1, 24, 'Months allowed to pay an exceptional call'),
  smallestExceptionalCall: amount('6-1', '0.00', 'Smallest shortfall that is called'),
  refundThresholdPct: percent('7-2', '150', '1000', 'Level above which money is refunded, against the cost to come'),
  smallestRefund: amount('7-2', '0.00', 'Smallest anticipated refund'),
} as const;

export type ParameterName = keyof typeof PARAMETERS;

export const PARAMETER_NAMES = Object.keys(PARAMETERS) as [ParameterName, ...ParameterName[]];

/** The parameters in force on one day. */
export type FundRules = { readonly [Name in ParameterName]: (typeof PARAMETERS)[Name]['initial'] };

export type RulesOn = (day: PlainDate) => FundRules;

export const CONVENTION_RULES = Object.fromEntries(
  PARAMETER_NAMES.map((name) => [name, PARAMETERS[name].initial]),
) as FundRules;

/** The parameters that an explanation cites. */
export function cite(rules: FundRules, ...names: readonly ParameterName[]): Figures {
  return Object.fromEntries(names.map((name) => [name, rules[name]]));
}
