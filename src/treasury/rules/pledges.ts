import type { Debt } from '../../collectors/rules/debt.js';
import { yearOf, type PlainDate } from '../../kernel/dates.js';
import { fromPercent, type Decimal } from '../../kernel/decimal.js';
import { explained, type Explained } from '../../kernel/explanation.js';
import { Money, type Amount } from '../../kernel/money.js';
import { share } from '../../kernel/sharing.js';
import { cite, type FundRules } from '../../parameters/rules/fund-rules.js';

export const PLEDGE_TYPES = ['commitment', 'receivables'] as const;

export interface Pledge {
  readonly collectorId: string;
  readonly date: PlainDate;
  readonly type: (typeof PLEDGE_TYPES)[number];
  /** For receivables: all that is pledged from that day on. */
  readonly amount?: Amount;
  readonly deed: string;
}

/** A generation's contribution, since it was last set. */
export interface Contributions {
  readonly generation: number;
  readonly contribution: Money;
  readonly revised: boolean;
  /** The annual call of each year in which it was not suspended. */
  readonly called: ReadonlyMap<number, Money>;
}

/**
 * Art. 4-3, by collector: its share of the contributions not yet called, by today's weights, and what it has left
 * unpaid of those called. A suspended contribution was not paid, so it stays until the next revision.
 */
export function stillToPay(
  generations: readonly Contributions[],
  collectors: { weights: ReadonlyMap<string, Decimal>; debts: readonly Debt[]; holderOf: (id: string) => string },
  rules: FundRules,
): Map<string, Money> {
  const sums = new Map<string, Money>();
  const add = (id: string, amount: Money): void => void sums.set(id, amount.plus(sums.get(id) ?? Money.ZERO));
  const unpaid = collectors.debts.filter((debt) => debt.call.kind === 'annual' && debt.principalUnpaid.isPositive());
  for (const { generation, contribution, revised, called } of generations) {
    const years = rules.secondRevisionYears - (revised ? rules.firstRevisionYears : 0) - called.size;
    if (years > 0 && collectors.weights.size > 0) {
      for (const [id, part] of share(contribution.times(years), collectors.weights)) add(id, part);
    }
    for (const debt of unpaid.filter(({ call }) => call.generation === generation)) {
      const whole = called.get(yearOf(debt.call.issued));
      if (!whole) continue;
      // The first annual call also carries the endowment's adjustment, which is no contribution.
      const part = debt.called.scaled(contribution.toDecimal().div(whole.toDecimal()));
      add(collectors.holderOf(debt.call.collectorId), Money.min(part, debt.principalUnpaid));
    }
  }
  return sums;
}

export type Cover = Readonly<Record<'stillToPay' | 'required' | 'pledged' | 'shortfall', Amount>> & {
  readonly committedOn: PlainDate | undefined;
  readonly status: 'covered' | 'short' | 'no_commitment';
};

export function coverOf(
  toPay: Money,
  pledged: Money,
  committedOn: PlainDate | undefined,
  rules: FundRules,
): Explained<Cover> {
  const required = toPay.scaled(fromPercent(rules.pledgePct));
  const shortfall = Money.max(Money.ZERO, required.minus(pledged));
  const status = shortfall.isPositive() ? 'short' : required.isPositive() && !committedOn ? 'no_commitment' : 'covered';
  const inputs = {
    stillToPay: toPay.toString(),
    required: required.toString(),
    pledged: pledged.toString(),
    shortfall: shortfall.toString(),
  };
  const formula = 'required = stillToPay × pledgePct %; shortfall = max(0, required − pledged)';
  return explained(
    { ...inputs, committedOn, status },
    { article: '4-3', formula, inputs, parameters: cite(rules, 'pledgePct') },
  );
}
