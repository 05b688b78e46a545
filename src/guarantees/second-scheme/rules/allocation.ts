import { compareText, groupBy } from '../../../kernel/collections.js';
import type { Explanation } from '../../../kernel/explanation.js';
import { Money } from '../../../kernel/money.js';
import type { FirstLoan } from '../../first-scheme/rules/loan.js';
import { orZero } from '../../rules/amounts.js';
import { reasonsAmong, type Reason } from '../../rules/reason.js';
import { groupHeadroom } from './ceilings.js';
import { secondSchemeExclusions } from './eligibility.js';
import type { SecondHistory } from './life.js';

/** How much of a loan is guaranteed, and why not more. */
export interface Allocation extends SecondHistory {
  readonly groupId: string;
  readonly guaranteed: Money;
  /** The first-scheme principal that it takes over. */
  readonly refinanced: Money;
  readonly reasons: Reason[];
  readonly headroom: Explanation;
}

/**
 * Serves one lender's loans in the order of their grant, then of their ids, whatever the order in which they were
 * entered. A loan that passes its group's cap or the envelope is guaranteed up to it. `envelope` is absent while the
 * lender's market share is unknown.
 */
export function allocate(
  loans: readonly SecondHistory[],
  firstPortfolio: readonly FirstLoan[],
  envelope: Money | undefined,
): Allocation[] {
  const firstByGroup = groupBy(firstPortfolio, (loan) => loan.groupId);
  const unrefinanced = new Map(firstPortfolio.map((loan) => [loan, Money.of(loan.principal)]));
  const unrefinancedOf = (loan: FirstLoan): Money => unrefinanced.get(loan) ?? Money.ZERO;
  const usedByGroup = new Map<string, Money>();
  let envelopeLeft = envelope ?? Money.ZERO;

  return loans.toSorted(byGrant).map(({ grant, entries }) => {
    const principal = Money.of(grant.principal);
    const groupId = grant.groupId ?? grant.borrowerId;
    const earlier = (firstByGroup.get(groupId) ?? []).filter((loan) => loan.grantDate <= grant.grantDate);
    const repaid = earlier.find(
      (loan) => loan.loanId === grant.refinancedLoanId && loan.borrowerId === grant.borrowerId,
    );
    const repays = repaid ? Money.min(principal, unrefinancedOf(repaid)) : Money.ZERO;
    const secondScheme = usedByGroup.get(groupId) ?? Money.ZERO;
    const headroom = groupHeadroom(grant, {
      firstScheme: Money.sum(earlier.map(unrefinancedOf)).minus(repays),
      secondScheme,
      elsewhere: orZero(grant.guaranteedElsewhere),
    });
    const exclusions = secondSchemeExclusions(grant, repaid !== undefined);
    const excluded = exclusions.length > 0;
    const guaranteed = excluded ? Money.ZERO : Money.min(principal, Money.min(headroom.value, envelopeLeft));
    const reasons = excluded ? exclusions : ceilingsPassed(principal, headroom.value, envelope && envelopeLeft);
    const refinanced = Money.min(repays, guaranteed);

    envelopeLeft = envelopeLeft.minus(guaranteed);
    usedByGroup.set(groupId, secondScheme.plus(guaranteed));
    if (repaid) unrefinanced.set(repaid, unrefinancedOf(repaid).minus(refinanced));
    return { grant, entries, groupId, guaranteed, refinanced, reasons, headroom: headroom.explanation };
  });
}

function byGrant({ grant: a }: SecondHistory, { grant: b }: SecondHistory): number {
  return compareText(a.grantDate, b.grantDate) || compareText(a.loanId, b.loanId);
}

function ceilingsPassed(principal: Money, headroom: Money, envelopeLeft: Money | undefined): Reason[] {
  return reasonsAmong([
    [principal.isAbove(headroom), 'above_group_cap', 'Q&A 4.25', `The group's cap had ${headroom.toString()} left.`],
    envelopeLeft
      ? [
          principal.isAbove(envelopeLeft),
          'above_envelope',
          'Q&A 4.7',
          `The envelope had ${envelopeLeft.toString()} left.`,
        ]
      : [true, 'no_envelope', 'Q&A 4.7', "The lender's market share is not recorded."],
  ]);
}
