import { z } from 'zod';
import { compareText, groupBy } from '../../../kernel/collections.js';
import { explanationSchema } from '../../../kernel/explanation.js';
import { amountField, idField } from '../../../kernel/fields.js';
import { Money } from '../../../kernel/money.js';
import type { FirstLoan } from '../../first-scheme/rules/loan.js';
import { orZero, totalOf } from '../../rules/amounts.js';
import type { Allocation } from './allocation.js';
import { groupCap, groupHeadroom } from './ceilings.js';

export const groupPositionSchema = z
  .object({
    lenderId: idField,
    groupId: idField,
    cap: amountField.describe("From the figures declared with the group's latest loan"),
    firstScheme: amountField.describe('Less what the second scheme refinanced'),
    secondScheme: amountField,
    guaranteedElsewhere: amountField.describe("As declared with the group's latest loan"),
    headroom: amountField,
    explanation: explanationSchema,
  })
  .meta({ id: 'SecondSchemeGroup' });
export type GroupPosition = z.infer<typeof groupPositionSchema>;

/** Each group that has a second-scheme loan, in id order. `allocations` are in the order of their grant. */
export function groupPositions(
  lenderId: string,
  allocations: readonly Allocation[],
  firstPortfolio: readonly FirstLoan[],
): GroupPosition[] {
  const firstByGroup = groupBy(firstPortfolio, (loan) => loan.groupId);
  const secondByGroup = groupBy(allocations, (loan) => loan.groupId);
  const latestGrants = new Map(allocations.map(({ groupId, grant }) => [groupId, grant]));

  return [...latestGrants]
    .sort(([a], [b]) => compareText(a, b))
    .map(([groupId, grant]) => {
      const loans = secondByGroup.get(groupId) ?? [];
      const granted = totalOf(firstByGroup.get(groupId) ?? [], (loan) => loan.principal);
      const firstScheme = granted.minus(Money.sum(loans.map((loan) => loan.refinanced)));
      const secondScheme = Money.sum(loans.map((loan) => loan.guaranteed));
      const elsewhere = orZero(grant.guaranteedElsewhere);
      const { value, explanation } = groupHeadroom(grant, { firstScheme, secondScheme, elsewhere });
      return {
        lenderId,
        groupId,
        cap: groupCap(grant).toString(),
        firstScheme: firstScheme.toString(),
        secondScheme: secondScheme.toString(),
        guaranteedElsewhere: elsewhere.toString(),
        headroom: value.toString(),
        explanation,
      };
    });
}
