/** What no figure can show: a judgement, a permission or a decision. Each counts only once it is attested. */
export const CONDITIONS = {
  significant_risk_transfer: { article: '244, 245', meaning: 'Significant credit risk has been transferred' },
  no_implicit_support: { article: '250', meaning: 'No support has been given beyond the contract' },
  sts_criteria: { article: '243', meaning: 'The criteria are met, for a pool that is given without a tape' },
  prior_liens_included: { article: '243(2)(c)', meaning: 'Every prior-ranking loan on the same asset is in the pool' },
  cash_advance_cancellable: {
    article: '248(1)(b)',
    meaning: 'The facility is unconditionally cancellable, repaid first and measured conservatively',
  },
  abcp_liquidity_cover: { article: '248(3)', meaning: 'A pari passu liquidity facility covers all of the paper' },
  credit_protection: { article: '249', meaning: 'The protection and its provider are eligible under Chapter 4' },
  erba_elected: { article: '254(3)', meaning: 'The institution has chosen SEC-ERBA for all its rated positions' },
  sa_prohibited: { article: '254(4)', meaning: 'The competent authority has prohibited SEC-SA' },
  irb_permission: { article: '258(1)', meaning: 'The institution may, and has the information to, calculate KIRB' },
  irba_prohibited: { article: '258(2)', meaning: 'The competent authority has precluded SEC-IRBA' },
  iaa_permission: { article: '265', meaning: 'The position falls within a permission to use internal assessments' },
  pool_known: { article: '267(1)', meaning: 'The composition of the pool is known at all times' },
  own_estimates: { article: '269a(4)', meaning: 'Own estimates of LGD and conversion factors are permitted' },
} as const;

export type Condition = keyof typeof CONDITIONS;

export type Subject = 'tranche' | 'holding' | 'protection';

/** What a condition may be attested for, besides the whole deal. */
const SUBJECTS: Readonly<Partial<Record<Condition, readonly Subject[]>>> = {
  cash_advance_cancellable: ['holding'],
  abcp_liquidity_cover: ['holding'],
  credit_protection: ['protection', 'holding'],
  sa_prohibited: ['holding', 'tranche'],
  irba_prohibited: ['holding', 'tranche'],
  iaa_permission: ['holding', 'tranche'],
};

export function subjectsOf(condition: Condition): readonly Subject[] {
  return SUBJECTS[condition] ?? [];
}

export interface Attested {
  readonly condition: Condition;
  /** A tranche, holding or protection; the whole deal if absent. */
  readonly subject?: string;
  readonly holds: boolean;
}

/** Whether a condition is attested. A word on one of the subjects, the first that has one, overrides the deal's. */
export type Attestations = (condition: Condition, ...subjects: readonly string[]) => boolean;

export function attestationsOf(attested: readonly Attested[]): Attestations {
  return (condition, ...subjects) =>
    [...subjects, undefined]
      .map((subject) => attested.findLast((entry) => entry.condition === condition && entry.subject === subject))
      .find((entry) => entry !== undefined)?.holds ?? false;
}

export function notAttested(condition: Condition): string {
  return `${condition} is not attested (art. ${CONDITIONS[condition].article})`;
}
