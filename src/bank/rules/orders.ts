import { compareText, groupBy } from '../../kernel/collections.js';
import type { PlainDate } from '../../kernel/dates.js';
import { Money, type Amount } from '../../kernel/money.js';
import { totalOf } from './statement.js';

export const ORDER_KINDS = ['subsidies', 'refunds'] as const;
export type OrderKind = (typeof ORDER_KINDS)[number];

export const TRANSFER_STATUSES = ['ordered', 'confirmed', 'returned', 'cancelled', 'paid_outside'] as const;
export type TransferStatus = (typeof TRANSFER_STATUSES)[number];

export interface BankAccount {
  readonly name: string;
  readonly iban: string;
  readonly bic?: string;
}

/** A sum owed for a lender or to a collector. Credit paid back has no generation; a correction may be negative. */
export interface Due {
  readonly partyId: string;
  readonly generation?: number;
  readonly amount: Amount;
}

export interface Transfer {
  /** Its end-to-end id. */
  readonly transferId: string;
  readonly payeeId: string;
  /** Absent if it was paid outside Soutien. */
  readonly account?: BankAccount;
  readonly amount: Amount;
  readonly breakdown: readonly Due[];
}

export interface Order {
  readonly orderId: string;
  readonly kind: OrderKind;
  /** It pays what was booked up to this day. */
  readonly until: PlainDate;
  readonly executionDate: PlainDate;
  readonly createdAt: string;
  readonly debtor?: BankAccount;
  /** Why there is no file: the sums were paid by other means. */
  readonly paidOutside?: string;
  readonly transfers: readonly Transfer[];
}

type TrackedTransfer = Transfer & { readonly status: TransferStatus };
export type TrackedOrder = Omit<Order, 'transfers'> & { readonly transfers: readonly TrackedTransfer[] };

/** All that was ever booked, less all that was ordered and did not come back: so nothing is paid twice or left out. */
export function outstanding(booked: readonly Due[], orders: readonly TrackedOrder[]): Due[] {
  const paid = orders
    .flatMap(({ transfers }) => transfers)
    .filter(({ status }) => status !== 'cancelled' && status !== 'returned')
    .flatMap(({ breakdown }) => breakdown)
    .map((due) => ({ ...due, amount: Money.of(due.amount).negated().toString() }));
  return [...groupBy([...booked, ...paid], ({ partyId, generation }) => JSON.stringify([partyId, generation])).values()]
    .flatMap((dues) => dues.slice(0, 1).map((first) => ({ ...first, amount: totalOf(dues).toString() })))
    .filter(({ amount }) => !Money.of(amount).isZero())
    .sort((a, b) => compareText(a.partyId, b.partyId) || (a.generation ?? 0) - (b.generation ?? 0));
}

/** By who is to get them. Whoever has been paid too much gets nothing, and the difference waits for a later order. */
export function payable(
  dues: readonly Due[],
  holderOf: (partyId: string) => string,
): { owed: [string, Due[]][]; carried: [string, Due[]][] } {
  const groups = [...groupBy(dues, ({ partyId }) => holderOf(partyId))].sort(([a], [b]) => compareText(a, b));
  return {
    owed: groups.filter(([, own]) => totalOf(own).isPositive()),
    carried: groups.filter(([, own]) => totalOf(own).isNegative()),
  };
}
