import { z } from 'zod';

const figure = z.string();

const saSchema = z.object({
  ksa: figure,
  riskWeightedAmount: figure.describe('On values net of provisions, as if not securitised'),
  netValue: figure,
  unknownShare: figure,
  subsets: z.array(z.object({ securitised: z.boolean(), amount: figure, ksa: figure, w: figure })),
});

const irbSchema = z.object({
  share: figure.describe('d: the share of the pool for which KIRB is known'),
  kirb: figure,
  exposureValue: figure,
  riskWeightedAmount: figure,
  expectedLoss: figure,
  provisions: figure,
  subPools: z.array(z.object({ retail: z.boolean(), amount: figure, kirb: figure, lgd: figure, n: figure.optional() })),
  rest: z
    .object({ ksa: figure, riskWeightedAmount: figure, netValue: figure })
    .optional()
    .describe('The other exposures, if each has a standardised weight'),
});

const inclusionSchema = z.object({
  obligorShare: figure,
  residentialWeight: figure,
  commercialWeight: figure,
  retailWeight: figure,
  otherWeight: figure,
  /** For ABCP, whose test knows only retail and other exposures. */
  anyRetailWeight: figure,
  anyOtherWeight: figure,
  loanToValue: figure,
  mortgages: z.boolean(),
  withoutWeight: z.int(),
  withoutLoanToValue: z.int(),
});

/** All that the rules need to know of a pool, whatever its size. */
export const poolFiguresSchema = z
  .object({
    exposures: z.int().optional(),
    amount: figure,
    exposureValue: figure,
    longestMaturity: figure.optional().describe('Absent unless every exposure gives one'),
    holdsTranches: z.boolean(),
    sa: saSchema.optional().describe('Absent unless every exposure has a standardised weight'),
    irb: irbSchema.optional(),
    atInclusion: inclusionSchema.optional().describe('For an STS deal: the highest figures that art. 243 tests'),
  })
  .meta({ id: 'SecuritisedPool' });
export type PoolFigures = z.infer<typeof poolFiguresSchema>;
export type IrbFigures = z.infer<typeof irbSchema>;
export type InclusionFigures = z.infer<typeof inclusionSchema>;
