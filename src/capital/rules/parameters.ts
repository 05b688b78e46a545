import { plainDate, type PlainDate } from '../../kernel/dates.js';
import { Decimal, type DecimalString } from '../../kernel/decimal.js';
import { Refusal } from '../../kernel/refusal.js';

/** 1,250 %: the weight at which capital equals the exposure. */
export const FULL_WEIGHT: Decimal = new Decimal('12.5');

/** 8 %, its inverse. */
export const CAPITAL_RATIO: Decimal = new Decimal('0.08');

/** The last day on which the text that these rules follow is known to have been in force. */
export const TEXT_DATE: PlainDate = plainDate('2025-12-31');

/** A, B, C, D and E of art. 259(1). */
export type Coefficients = readonly [string, string, string, string, string];

/** In percent: senior at one year and at five, then non-senior at one year and at five. */
export type LongTermRow = readonly [number, number, number, number];

export interface RatingTables {
  /** In percent, from step 1. Any further step weighs 1,250 %. */
  readonly shortTerm: readonly number[];
  readonly longTerm: readonly LongTermRow[];
}

const FIGURES = {
  /** Art. 259(1), 261(1) and 263(6). */
  floor: '0.15',
  /** Art. 260 and 262. */
  stsSeniorFloor: '0.1',
  /** Art. 269(1). */
  resecuritisationFloor: '1',
  resecuritisationP: '1.5',
  /** Art. 259(1). */
  minimumP: '0.3',
  granularFrom: '25',
  /** Art. 260 and 262. */
  stsFactor: '0.5',
  /** Art. 258(1)(a). */
  minimumIrbShare: '0.95',
  /** Art. 259(6). */
  simplifiedLargestShare: '0.03',
  simplifiedLgd: '0.5',
  /** Art. 261(1) and (2). */
  standardisedP: '1',
  defaultedCharge: '0.5',
  maximumUnknownShare: '0.05',
  /** Art. 254(2). */
  saSwitchWeight: '0.25',
  erbaSwitchWeight: '0.75',
  /** Art. 257. */
  legalMaturityFactor: '0.8',
  shortestMaturity: '1',
  longestMaturity: '5',
  /** Art. 252: t*, and the ceiling on T. */
  shortestProtection: '0.25',
  mismatchHorizon: '5',
  /** Art. 263(5). */
  maximumThickness: '0.5',
  /** Art. 243. */
  stsObligorShare: '0.02',
  stsResidentialWeight: '0.4',
  stsCommercialWeight: '0.5',
  stsRetailWeight: '0.75',
  stsOtherWeight: '1',
  stsLoanToValue: '1',
  /** Art. 269a. */
  npeQualifyingDiscount: '0.5',
  npeFloor: '1',
  npeLookThroughFloor: '0.5',
  /** Art. 270a(1), as a multiple of the weight. */
  additionalWeightMultiple: '2.5',
} as const;

/** Art. 259(1). */
const COEFFICIENTS = {
  seniorGranular: ['0', '3.56', '-1.85', '0.55', '0.07'],
  seniorNonGranular: ['0.11', '2.61', '-2.91', '0.68', '0.07'],
  nonSeniorGranular: ['0.16', '2.87', '-1.03', '0.21', '0.07'],
  nonSeniorNonGranular: ['0.22', '2.35', '-2.46', '0.48', '0.07'],
  seniorRetail: ['0', '0', '-7.48', '0.71', '0.24'],
  nonSeniorRetail: ['0', '0', '-5.78', '0.55', '0.27'],
} as const satisfies Record<string, Coefficients>;

/** Art. 263, tables 1 and 2. */
const RATING_TABLES: RatingTables = {
  shortTerm: [15, 50, 100],
  longTerm: [
    [15, 20, 15, 70],
    [15, 30, 15, 90],
    [25, 40, 30, 120],
    [30, 45, 40, 140],
    [40, 50, 60, 160],
    [50, 65, 80, 180],
    [60, 70, 120, 210],
    [75, 90, 170, 260],
    [90, 105, 220, 310],
    [120, 140, 330, 420],
    [140, 160, 470, 580],
    [160, 180, 620, 760],
    [200, 225, 750, 860],
    [250, 280, 900, 950],
    [310, 340, 1050, 1050],
    [380, 420, 1130, 1130],
    [460, 505, 1250, 1250],
  ],
};

/** Art. 264, tables 3 and 4. */
const STS_RATING_TABLES: RatingTables = {
  shortTerm: [10, 30, 60],
  longTerm: [
    [10, 10, 15, 40],
    [10, 15, 15, 55],
    [15, 20, 15, 70],
    [15, 25, 25, 80],
    [20, 30, 35, 95],
    [30, 40, 60, 135],
    [35, 40, 95, 170],
    [45, 55, 150, 225],
    [55, 65, 180, 255],
    [70, 85, 270, 345],
    [120, 135, 405, 500],
    [135, 155, 535, 655],
    [170, 195, 645, 740],
    [225, 250, 810, 855],
    [280, 305, 945, 945],
    [340, 380, 1015, 1015],
    [415, 455, 1250, 1250],
  ],
};

export interface CapitalRules extends Readonly<Record<keyof typeof FIGURES, DecimalString>> {
  readonly from: PlainDate;
  readonly source: string;
  readonly coefficients: Readonly<Record<keyof typeof COEFFICIENTS, Coefficients>>;
  readonly ratingTables: RatingTables;
  readonly stsRatingTables: RatingTables;
  /** Art. 249(3): the worst steps of a corporate provider, when first recognised and now. */
  readonly providerSteps: { readonly initial: number; readonly current: number };
  /** Art. 266(2): the last step of investment grade. */
  readonly investmentGrade: { readonly longTerm: number; readonly shortTerm: number };
  /** Whether art. 269a, and art. 270 on synthetic STS securitisations, apply. */
  readonly npeAndSyntheticSts: boolean;
  /** Whether art. 248(1)(e) and 256(6) apply. */
  readonly syntheticExcessSpread: boolean;
}

const FRAMEWORK: CapitalRules = {
  ...FIGURES,
  from: plainDate('2019-01-01'),
  source: 'Regulation 575/2013 as amended by Regulation 2017/2401',
  coefficients: COEFFICIENTS,
  ratingTables: RATING_TABLES,
  stsRatingTables: STS_RATING_TABLES,
  providerSteps: { initial: 2, current: 3 },
  investmentGrade: { longTerm: 10, shortTerm: 3 },
  npeAndSyntheticSts: false,
  syntheticExcessSpread: false,
};

const RECOVERY_PACKAGE: CapitalRules = {
  ...FRAMEWORK,
  from: plainDate('2021-04-09'),
  source: 'Regulation 575/2013 as amended by Regulations 2017/2401 and 2021/558',
  npeAndSyntheticSts: true,
};

const VERSIONS: readonly CapitalRules[] = [
  FRAMEWORK,
  RECOVERY_PACKAGE,
  { ...RECOVERY_PACKAGE, from: plainDate('2022-04-10'), syntheticExcessSpread: true },
];

export function capitalRulesOn(date: PlainDate): CapitalRules {
  const rules = VERSIONS.findLast(({ from }) => from <= date);
  if (rules) return rules;
  throw new Refusal(
    'before_framework',
    `The securitisation framework applies from ${FRAMEWORK.from}, not on ${date}.`,
    {
      field: 'date',
    },
  );
}
