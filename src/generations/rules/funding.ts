import { explained, type Explained } from '../../kernel/explanation.js';
import { Money } from '../../kernel/money.js';
import { cite, type FundRules } from '../../parameters/rules/fund-rules.js';

const atLeastZero = (amount: Money): Money => Money.max(Money.ZERO, amount);

function figures(amounts: Readonly<Record<string, Money>>): Record<string, string> {
  return Object.fromEntries(Object.entries(amounts).map(([name, amount]) => [name, amount.toString()]));
}

export const ENDOWMENT_PARTS = 4;

/** Art. 3-3-1. */
export function endowment(cost: Money, rules: FundRules): Explained<Money> {
  const amount = cost.percent(rules.endowmentPct);
  return explained(amount, {
    article: '3-3',
    formula: 'endowment = cost × endowmentPct %, called in four equal parts',
    inputs: figures({ cost, endowment: amount }),
    parameters: cite(rules, 'endowmentPct'),
  });
}

/** What the corrected sizing sets: the yearly contribution, and what the endowment was short by or over by. */
export function correctedFunding(
  cost: Money,
  endowed: Money,
  rules: FundRules,
): Explained<{ contribution: Money; adjustment: Money }> {
  const contribution = cost.percent(rules.contributionPct);
  const adjustment = cost.percent(rules.endowmentPct).minus(endowed);
  return explained(
    { contribution, adjustment },
    {
      article: '3-3',
      formula: 'contribution = cost × contributionPct %; adjustment = cost × endowmentPct % − endowed',
      inputs: figures({ cost, endowed, contribution, adjustment }),
      parameters: cite(rules, 'contributionPct', 'endowmentPct'),
    },
  );
}

export function complementaryCall(
  cost: Money,
  level: Money,
  cover: 'firstRevisionCoverPct' | 'secondRevisionCoverPct',
  rules: FundRules,
): Explained<Money> {
  const call = atLeastZero(cost.percent(rules[cover]).minus(level));
  return explained(call, {
    article: '3-3',
    formula: `call = cost × ${cover} % − level`,
    inputs: figures({ cost, level, call }),
    parameters: cite(rules, cover),
  });
}

/** The contribution of the years after the first revision. */
export function revisedContribution(cost: Money, level: Money, called: Money, rules: FundRules): Explained<Money> {
  const contribution = atLeastZero(cost.minus(level).minus(called).percent(rules.revisedContributionPct));
  return explained(contribution, {
    article: '3-3',
    formula: 'contribution = max(0, (cost − level − called) × revisedContributionPct %)',
    inputs: figures({ cost, level, called, contribution }),
    parameters: cite(rules, 'revisedContributionPct'),
  });
}

/** The contribution is suspended while the level exceeds the cost to come. The adjustment never is, and may carry over. */
export function annualCall(
  amounts: Readonly<Record<'contribution' | 'adjustment' | 'level' | 'costToCome', Money>>,
): Explained<{ call: Money; carried: Money; suspended: boolean }> {
  const suspended = amounts.level.isAbove(amounts.costToCome);
  const sum = amounts.adjustment.plus(suspended ? Money.ZERO : amounts.contribution);
  const call = atLeastZero(sum);
  return explained(
    { call, carried: sum.minus(call), suspended },
    {
      article: '3-3',
      formula: suspended
        ? 'level > costToCome, so contribution is suspended; call = max(0, adjustment)'
        : 'level ≤ costToCome; call = max(0, contribution + adjustment)',
      inputs: figures({ ...amounts, call }),
    },
  );
}

/** Art. 6-1. Zero if the shortfall is already called, or too small to call. */
export function exceptionalCall(minimum: Money, level: Money, unpaid: Money, rules: FundRules): Explained<Money> {
  const shortfall = minimum.minus(level).minus(unpaid);
  const call = shortfall.isBelow(Money.of(rules.smallestExceptionalCall)) ? Money.ZERO : shortfall;
  return explained(call, {
    article: '6-1',
    formula: 'call = minimum − level − unpaid',
    inputs: figures({ minimum, level, unpaid, call }),
    parameters: cite(rules, 'exceptionalMonths', 'smallestExceptionalCall'),
  });
}

/** Art. 7-2. The minimum level bounds it, so that a refund never breaches art. 6-1. */
export function anticipatedRefund(level: Money, costToCome: Money, minimum: Money, rules: FundRules): Explained<Money> {
  const excess = level.minus(Money.max(costToCome.percent(rules.refundThresholdPct), minimum));
  const refund = excess.isBelow(Money.of(rules.smallestRefund)) ? Money.ZERO : excess;
  return explained(refund, {
    article: '7-2',
    formula: 'refund = level − max(costToCome × refundThresholdPct %, minimum)',
    inputs: figures({ level, costToCome, minimum, refund }),
    parameters: cite(rules, 'refundThresholdPct', 'smallestRefund'),
  });
}

/** Art. 7-1. */
export function closingRefund(level: Money): Explained<Money> {
  return explained(level, {
    article: '7-1',
    formula: 'Every loan has ended, every subsidy is booked and nothing is unpaid; refund = level',
    inputs: figures({ level, refund: level }),
  });
}
