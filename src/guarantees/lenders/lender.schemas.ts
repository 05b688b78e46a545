import { z } from 'zod';
import { amountField, dateField, percentBetween } from '../../kernel/fields.js';
import { loanKeyFields } from '../rules/fields.js';

export const lenderFigureFields = {
  marketSharePct: percentBetween('0', '100').describe('Its market share in percent, as the National Bank notified it'),
  businessCredit: amountField.describe('Its credit to businesses and non-profit bodies on 31 December 2019'),
};

export const lenderShareSchema = z
  .strictObject({ lenderId: loanKeyFields.lenderId, ...lenderFigureFields })
  .meta({ id: 'BelgianLenderShare' });
export type LenderShare = z.infer<typeof lenderShareSchema>;

export const guaranteeCallSchema = z
  .strictObject({
    lenderId: loanKeyFields.lenderId,
    calledOn: dateField.describe('The day the lender called the guarantee, for its whole portfolio'),
  })
  .meta({ id: 'SecondSchemeCall' });
export type GuaranteeCall = z.infer<typeof guaranteeCallSchema>;
