import { z } from 'zod';
import { addMonths } from '../../../kernel/dates.js';
import { amountField, idField } from '../../../kernel/fields.js';
import { Money } from '../../../kernel/money.js';
import { orZero } from '../../rules/amounts.js';
import { belgianGrantFields } from '../../rules/fields.js';
import { checkTerm, deduct, defaultAfter, type History } from '../../rules/history.js';
import { reasonsAmong, reasonSchema, type Reason } from '../../rules/reason.js';
import type { FirstEntry, FirstGrant } from './facts.js';
import { FIRST_SCHEME } from './parameters.js';

export const firstLoanSchema = z
  .object({
    ...belgianGrantFields,
    groupId: idField,
    inPortfolio: z.boolean().describe('Whether it is part of the reference portfolio'),
    reasons: z.array(reasonSchema).describe('Why it is not'),
    outstanding: amountField,
    inDefault: z.boolean(),
    loss: amountField.describe('Principal and interest lost, less recoveries'),
  })
  .meta({ id: 'FirstSchemeLoan' });
export type FirstLoan = z.infer<typeof firstLoanSchema>;

export function firstSchemeExclusions({ grantDate, maturityDate, deselected = false }: FirstGrant): Reason[] {
  const { from, lastGrant, longestTermMonths } = FIRST_SCHEME;
  return reasonsAmong([
    [
      grantDate < from || grantDate > lastGrant,
      'outside_window',
      'Q&A 3.9',
      `It was not granted from ${from} to ${lastGrant}.`,
    ],
    [
      maturityDate > addMonths(grantDate, longestTermMonths),
      'term_too_long',
      'Q&A 3.9',
      `Its term is above ${longestTermMonths} months.`,
    ],
    [deselected, 'deselected', 'Q&A 6.6/1', 'The lender deselected it.'],
  ]);
}

/** The loan after every entry. Refuses a history that cannot have happened. */
export function firstLoan({ grant, entries }: History<FirstGrant, FirstEntry>): FirstLoan {
  checkTerm(grant);
  let [outstanding, loss, inDefault] = [Money.of(grant.principal), Money.ZERO, false];
  for (const entry of entries) {
    switch (entry.type) {
      case 'default':
      case 'cure':
        inDefault = defaultAfter(entry, inDefault);
        break;
      case 'repayment':
        outstanding = deduct(entry, outstanding, 'what is outstanding');
        break;
      case 'loss':
        outstanding = deduct(entry, outstanding, 'what is outstanding');
        loss = loss.plus(orZero(entry.amount)).plus(orZero(entry.interest));
        break;
      case 'recovery':
        loss = deduct(entry, loss, 'the loss so far');
    }
  }
  const { deselected, ...terms } = grant;
  const reasons = firstSchemeExclusions(grant);
  return {
    ...terms,
    groupId: grant.groupId ?? grant.borrowerId,
    inPortfolio: reasons.length === 0,
    reasons,
    outstanding: outstanding.toString(),
    inDefault,
    loss: loss.toString(),
  };
}
