import { compareText } from '../../kernel/collections.js';
import type { PlainDate } from '../../kernel/dates.js';
import { Money, type Amount } from '../../kernel/money.js';
import { Refusal } from '../../kernel/refusal.js';

/** Art. 6-3: the only securities that the fund may hold. */
export const SECURITY_CLASSES = ['treasury_bill', 'assimilated', 'state_guaranteed'] as const;

/** In the order in which those of one day count. */
export const DEAL_TYPES = ['purchase', 'coupon', 'sale', 'maturity'] as const;

export interface Security {
  readonly securityId: string;
  readonly name: string;
  readonly class: (typeof SECURITY_CLASSES)[number];
  readonly maturityDate: PlainDate;
  /** Whether it can be cashed at once, and so counts in the buffer of art. 6-2. */
  readonly liquid?: boolean;
}

export interface Deal {
  readonly reference: string;
  readonly securityId: string;
  readonly date: PlainDate;
  readonly type: (typeof DEAL_TYPES)[number];
  readonly nominal?: Amount;
  /** The cash paid or received. */
  readonly amount: Amount;
}

/** What a deal does: `cost` is the change in the holding's book value, and `income` goes to the generations. */
export interface Valued {
  readonly deal: Deal;
  readonly cost: Money;
  readonly income: Money;
}

export interface Holding {
  readonly nominal: Money;
  readonly cost: Money;
  readonly deals: readonly Valued[];
}

/** What a deal moves on the bank account. */
export function cashOf({ type, amount }: Deal): Amount {
  return type === 'purchase' ? `-${amount}` : amount;
}

export function compareDeals(a: Deal, b: Deal): number {
  const rank = ({ type }: Deal): number => DEAL_TYPES.indexOf(type);
  return compareText(a.date, b.date) || rank(a) - rank(b) || compareText(a.reference, b.reference);
}

/** One security's deals, at weighted average cost. Refuses a history that could not have happened. */
export function holdingOf(security: Security, deals: readonly Deal[]): Holding {
  let [nominal, cost] = [Money.ZERO, Money.ZERO];
  const valued = deals.toSorted(compareDeals).map((deal, index): Valued => {
    checkDeal(deal, security, nominal, index === 0);
    const [cash, dealt] = [Money.of(deal.amount), Money.of(deal.nominal ?? nominal.toString())];
    if (deal.type === 'coupon') return { deal, cost: Money.ZERO, income: cash };
    const bought = deal.type === 'purchase';
    const change = bought
      ? cash
      : Money.rounded(cost.toDecimal().times(dealt.toDecimal()).div(nominal.toDecimal()).neg());
    nominal = bought ? nominal.plus(dealt) : nominal.minus(dealt);
    cost = cost.plus(change);
    return { deal, cost: change, income: bought ? Money.ZERO : cash.plus(change) };
  });
  return { nominal, cost, deals: valued };
}

function checkDeal(deal: Deal, { securityId, maturityDate }: Security, held: Money, isFirst: boolean): void {
  const { reference, type, date, nominal } = deal;
  const refuse = (code: string, field: string, why: string): never => {
    throw new Refusal(code, `The ${type} ${reference} of ${date} ${why}.`, { field });
  };
  const isTrade = type === 'purchase' || type === 'sale';
  if (isTrade && nominal === undefined) refuse('missing_value', 'nominal', 'needs a nominal');
  if (type === 'coupon' && nominal !== undefined) refuse('invalid_value', 'nominal', 'takes no nominal');
  if (isTrade ? date >= maturityDate : type === 'maturity' && date < maturityDate) {
    refuse('wrong_side_of_maturity', 'date', `is not possible: ${securityId} matures on ${maturityDate}`);
  }
  if (type === 'purchase') return;
  // The last coupon may be paid after the security has gone.
  if (type === 'coupon' ? isFirst : held.isZero() || Money.of(nominal ?? '0').isAbove(held)) {
    refuse('more_than_held', 'nominal', `is not possible: the fund then holds ${String(held)} of ${securityId}`);
  }
}
