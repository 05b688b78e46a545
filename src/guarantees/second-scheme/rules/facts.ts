import { z } from 'zod';
import { amountField, idField, integerField } from '../../../kernel/fields.js';
import { belgianGrantFields, choiceField, entryFields, yesNoField } from '../../rules/fields.js';
import type { EntryShapes } from '../../rules/history.js';

/** What decides whether a credit is of a kind that the scheme covers. */
export const creditFields = {
  grantDate: belgianGrantFields.grantDate,
  maturityDate: belgianGrantFields.maturityDate,
  sme: yesNoField.describe('Whether the borrower is a small or medium-sized non-financial undertaking'),
  optedIn: yesNoField.describe("Whether the lender chose the scheme by the grant, with the borrower's consent"),
  product: choiceField(['loan', 'credit_line', 'syndicated', 'leasing', 'factoring', 'consumer', 'mortgage'])
    .optional()
    .describe('loan by default; consumer and mortgage are credits under Book VII of the Code of Economic Law'),
  purpose: choiceField(['new', 'refinancing', 'redrawing', 'first_scheme_refinancing'])
    .optional()
    .describe('new by default; refinancing and redrawing are of credit granted before 24 July 2020'),
  distinctCommitment: yesNoField.optional().describe("Whether the lender's part of a syndicate is a fixed maximum"),
  forbearanceExpected: yesNoField
    .optional()
    .describe('Whether the lender expected to forbear on the first-scheme loan that is refinanced'),
};

export const groupFigureFields = {
  liquidityNeeds: amountField.optional().describe("The group's declared needs for 18 months from the grant"),
  wageBill: amountField.optional().describe("The group's wage bill in the last year closed before 2020"),
  turnover: amountField.optional().describe("The group's turnover in the last year closed before 2020"),
};

export const secondGrantSchema = z
  .strictObject({
    ...belgianGrantFields,
    ...creditFields,
    refinancedLoanId: idField.optional().describe("The lender's first-scheme loan that this one repays"),
    ...groupFigureFields,
    guaranteedElsewhere: amountField
      .optional()
      .describe('What the group declares that other lenders granted it under either scheme'),
  })
  .meta({ id: 'SecondSchemeGrant' });
export type SecondGrant = z.infer<typeof secondGrantSchema>;

export const secondEntrySchema = z
  .strictObject({
    ...entryFields,
    type: choiceField([
      'premium',
      'guarantee',
      'collateral',
      'forbearance',
      'transfer',
      'default',
      'recovery',
      'cure',
      'exhausted',
    ]).describe('What happened'),
    amount: amountField
      .optional()
      .describe("The premium paid, another guarantor's cover, the collateral's value, the principal due or recovered"),
    interest: amountField.optional().describe('default: the interest and fees due'),
    pariPassu: yesNoField.optional().describe('guarantee: whether it has a pari passu clause'),
    otherPrincipal: amountField.optional().describe('collateral: the principal of the older credits that it secures'),
    sharedAmount: amountField.optional().describe('collateral: the part given to the guaranteed loans'),
    exempt: yesNoField
      .optional()
      .describe('collateral: due under an earlier contract, or for a new unguaranteed credit'),
    months: integerField(1, 120).optional().describe('forbearance: by how long payment is deferred'),
    otherMonths: integerField(0, 600)
      .optional()
      .describe("forbearance: the shortest deferral of the borrower's unguaranteed credits; blank if it has none"),
    toNationalBank: yesNoField.optional().describe('transfer: whether it is collateral for National Bank financing'),
  })
  .meta({ id: 'SecondSchemeEntry' });
export type SecondEntry = z.infer<typeof secondEntrySchema>;

export const SECOND_ENTRIES: EntryShapes<SecondEntry> = {
  premium: { needs: ['amount'] },
  guarantee: { needs: ['amount', 'pariPassu'] },
  collateral: { needs: ['amount', 'otherPrincipal', 'sharedAmount'], takes: ['exempt'] },
  forbearance: { needs: ['months'], takes: ['otherMonths'] },
  transfer: { needs: ['toNationalBank'] },
  default: { needs: ['amount'], takes: ['interest'] },
  recovery: { needs: ['amount'] },
  cure: {},
  exhausted: {},
};
