import { z } from 'zod';
import {
  amountField,
  dateField,
  decimalBetween,
  idField,
  integerField,
  positiveAmountField,
  ratioField,
  textField,
} from '../../kernel/fields.js';
import { CONDITIONS, type Condition } from './conditions.js';

export function choice<const Name extends string>(names: readonly [Name, ...Name[]]): z.ZodEnum<{ [N in Name]: N }> {
  return z.enum(names, { error: `must be one of ${names.join(', ')}` });
}

export function flag(meaning: string): z.ZodOptional<z.ZodBoolean> {
  return z.boolean({ error: 'must be true or false' }).optional().describe(meaning);
}

/** `"0.75"` is 75 %. */
export const weightField: z.ZodString = decimalBetween('0', '12.5');
export const yearsField: z.ZodString = decimalBetween('0', '100');

export const termsSchema = z.strictObject({
  role: choice(['originator', 'sponsor', 'investor']).describe("The institution's part in the deal"),
  synthetic: flag('Whether the risk is transferred by credit protection rather than by sale'),
  sts: flag('Whether the deal is notified as simple, transparent and standardised'),
  abcp: flag('Whether it is an ABCP programme or transaction'),
  resecuritisation: flag('Whether the pool holds securitisation tranches; a tape says so itself'),
  autoOrEquipment: flag('Whether the pool is of auto loans, auto leases or equipment leases'),
  reliefWaived: flag('Whether the originator chooses to go on weighing the pool itself'),
  npe: flag('Whether it is a securitisation of non-performing exposures'),
  outstandingAtTransfer: positiveAmountField.optional().describe('NPE: the pool when it was transferred'),
  salePrice: amountField.optional().describe('NPE: the initial price of the tranches sold to third parties'),
  retainedAtTransfer: amountField.optional().describe("NPE: the originator's tranches at the transfer"),
  refundableDiscount: flag('NPE: whether any of the discount can be refunded to the originator'),
  realisedLosses: amountField.optional().describe('NPE: the losses realised since the transfer'),
});
export type Terms = z.infer<typeof termsSchema>;

export const exposureSchema = z.strictObject({
  exposureId: idField.describe("The exposure's id"),
  obligorId: idField.optional().describe("The obligor's id, never a name; the exposure's by default"),
  groupId: idField.optional().describe("The id of the obligor's group of connected clients"),
  amount: amountField.describe('The outstanding nominal amount'),
  exposureValue: amountField.optional().describe('Before provisions; the amount by default'),
  provisions: amountField.optional().describe('Specific credit risk adjustments'),
  assetClass: choice(['residential_mortgage', 'commercial_mortgage', 'retail', 'other', 'securitisation'])
    .optional()
    .describe('other by default'),
  retail: flag('Whether it is in the IRB retail class; by default, retail and residential_mortgage are'),
  status: choice(['performing', 'defaulted', 'unknown']).optional().describe('unknown by default'),
  saRiskWeight: weightField.optional().describe('The standardised weight: 0.75 is 75 %'),
  irbRiskWeight: weightField.optional().describe('The IRB weight, with any scaling factor'),
  expectedLoss: amountField.optional().describe('The IRB expected loss, as an amount'),
  lgd: ratioField.optional().describe('The loss given default: 0.45 is 45 %'),
  dilutionCharge: ratioField.optional().describe('IRB capital for dilution risk, as a share of the exposure value'),
  loanToValue: decimalBetween('0', '100').optional().describe('0.8 is 80 %'),
  maturity: yearsField.optional().describe('The residual maturity in years'),
  concentrationExempt: flag('Whether art. 243 exempts it: a protected trade receivable or leasing residual value'),
});
export type Exposure = z.infer<typeof exposureSchema>;

export const TRANCHE_KINDS = [
  'note',
  'overcollateralisation',
  'funded_reserve',
  'unfunded_reserve',
  'excess_spread',
] as const;

export const ratingsField: z.ZodString = textField(200).describe('Agency ratings, such as "AA(sf); Moody\'s: Aa1"');
export const cashFlowsField: z.ZodString = textField(20_000).describe(
  'Contractual payments as "WHEN:AMOUNT; ...", where WHEN is a date or a number of years',
);

export const trancheSchema = z.strictObject({
  trancheId: idField.describe("The tranche's id"),
  rank: integerField(1, 999).describe('1 is the most senior; equal ranks share losses pro rata'),
  amount: amountField.describe('The outstanding balance'),
  kind: choice(TRANCHE_KINDS).optional().describe('note by default'),
  maturity: yearsField.optional().describe('MT in years, if it is already measured'),
  cashFlows: cashFlowsField.optional(),
  legalMaturityDate: dateField.optional().describe('The final legal maturity'),
  legalMaturity: yearsField.optional().describe('The final legal maturity, in years left'),
  commitment: flag("Whether it is a commitment, whose maturity the pool's longest exposure extends"),
  ratings: ratingsField.optional(),
  shortTerm: flag('Whether the ratings are short-term; needed only for B, C and D'),
  externallyEnhanced: flag('Whether its rating rests on support that other tranches lack'),
});
export type Tranche = z.infer<typeof trancheSchema>;

export const holdingSchema = z.strictObject({
  holdingId: idField.describe("The holding's id"),
  trancheId: idField.describe('The tranche held; for a derivative, the one pari passu with it or just below'),
  nominal: amountField.describe('The nominal amount held'),
  kind: choice(['on_balance', 'off_balance', 'cash_advance', 'derivative'])
    .optional()
    .describe('on_balance by default'),
  value: amountField.optional().describe("The accounting value before provisions, or a derivative's exposure value"),
  provisions: amountField.optional().describe('Specific credit risk adjustments on the position'),
  poolAdjustments: amountField.optional().describe("An originator's pool provisions and discounts, set against it"),
  sliceFrom: ratioField.optional().describe('For protection sold on a slice of the tranche: its bottom, from 0'),
  sliceTo: ratioField.optional().describe("The slice's top, up to 1"),
  overlaps: idField.optional().describe('The id of a holding that this one overlaps'),
  overlapAmount: positiveAmountField.optional().describe('The nominal overlap; the smaller holding by default'),
  liquidityFacilityId: idField.optional().describe('For ABCP: the holding whose weight it takes'),
  internalRating: textField(30).optional().describe('The rating derived from an internal assessment'),
  initialInternalRating: textField(30).optional().describe('That rating when first assigned; the same by default'),
  deduct: flag('Whether to deduct from CET1 what weighs 1,250 %'),
  additionalRiskWeight: weightField.optional().describe('Imposed by the competent authority: 0.5 adds 50 points'),
});
export type Holding = z.infer<typeof holdingSchema>;

export const protectionSchema = z.strictObject({
  protectionId: idField.describe("The protection's id"),
  holdingId: idField.describe('The holding that it protects'),
  amount: amountField.describe('The nominal amount protected, after any currency or volatility haircut'),
  providerRiskWeight: weightField.describe('The weight of a direct exposure to the provider, or of the collateral'),
  kind: choice(['guarantee', 'corporate_guarantee', 'collateral', 'sspe']).optional().describe('guarantee by default'),
  cover: choice(['pro_rata', 'senior', 'junior']).optional().describe('The losses that it takes; pro_rata by default'),
  initialProviderStep: integerField(1, 6).optional().describe("A corporate provider's step when first recognised"),
  providerStep: integerField(1, 6).optional().describe("A corporate provider's credit quality step now"),
  collateralValue: amountField.optional().describe("The volatility-adjusted value of an SSPE's assets"),
  maturityDate: dateField.optional().describe('When the protection ends; without one, it lasts as the position does'),
  maturity: yearsField.optional().describe('The same, in years left'),
});
export type Protection = z.infer<typeof protectionSchema>;

export const conditionField = choice(Object.keys(CONDITIONS) as [Condition, ...Condition[]]);

export const attestedSchema = z.strictObject({
  condition: conditionField.describe('What is attested'),
  subject: idField.optional().describe('The tranche, holding or protection that it is about; the deal by default'),
  holds: z.boolean({ error: 'must be true or false' }).describe('false withdraws it'),
});
