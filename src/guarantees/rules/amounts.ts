import { ZERO, type Decimal } from '../../kernel/decimal.js';
import { Money, type Amount } from '../../kernel/money.js';

export function orZero(amount: Amount | undefined): Money {
  return amount === undefined ? Money.ZERO : Money.of(amount);
}

export function notBelowZero(amount: Money): Money {
  return Money.max(amount, Money.ZERO);
}

export function totalOf<Item>(items: readonly Item[], amountOf: (item: Item) => Amount | undefined): Money {
  return Money.sum(items.map((item) => orZero(amountOf(item))));
}

/** Rounds the successive parts of a whole so that they add up to the whole, itself rounded once. */
export function partRounder(): (part: Decimal) => Money {
  let exact = ZERO;
  return (part) => {
    const before = Money.rounded(exact);
    exact = exact.plus(part);
    return Money.rounded(exact).minus(before);
  };
}
