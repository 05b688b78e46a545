import { z } from 'zod';
import { dateField, idField, positiveAmountField } from '../../kernel/fields.js';

export function choiceField<const Values extends readonly string[]>(
  values: Values,
): z.ZodEnum<{ [Value in Values[number]]: Value }> {
  return z.enum(values, { error: `must be one of ${values.join(', ')}` });
}

export const yesNoField: z.ZodBoolean = z.boolean({ error: 'must be true or false' });

export const loanKeyFields = {
  lenderId: idField.describe("The lender's id"),
  loanId: idField.describe("The loan's id at that lender"),
};

export const grantFields = {
  ...loanKeyFields,
  grantDate: dateField.describe('The day the loan was granted'),
  principal: positiveAmountField.describe('The principal granted; for a credit line, the most that can be drawn'),
};

export const belgianGrantFields = {
  ...grantFields,
  maturityDate: dateField.describe('The last due date, as agreed at the grant'),
  borrowerId: idField.describe("The lender's code for the borrower, never a name"),
  groupId: idField.optional().describe("The code of the borrower's group; the borrower's own by default"),
};

export const entryFields = {
  ...loanKeyFields,
  date: dateField.describe('The day it took effect'),
  reference: idField.optional().describe('Tells apart entries of one type on one day'),
};
