import { daysBetween, type PlainDate } from '../../kernel/dates.js';
import { Money, type Amount } from '../../kernel/money.js';
import type { TrackedOrder } from './orders.js';
import { citations, mentions, words } from './remittance.js';
import { totalOf, type Movement } from './statement.js';

export const ENTERED_KINDS = ['payments', 'income', 'placements'] as const;
export type EnteredKind = (typeof ENTERED_KINDS)[number];

/** What a movement is said to be. */
export type Assignment =
  | { readonly type: 'payment'; readonly collectorId: string; readonly callId?: string }
  | { readonly type: 'income'; readonly generation?: number }
  | { readonly type: 'entered'; readonly kind: EnteredKind; readonly reference: string }
  | { readonly type: 'transfer' | 'return'; readonly reference: string };

/** A fact of the book that moves cash. */
export interface Entered {
  readonly kind: EnteredKind;
  readonly reference: string;
  readonly date: PlainDate;
  readonly amount: Amount;
  readonly collectorId?: string;
}

export interface Payer {
  readonly collectorId: string;
  readonly name: string;
  readonly ibans: readonly string[];
  readonly unpaid: readonly { readonly callId: string; readonly amounts: readonly Amount[] }[];
}

/** What the book expects to see on a statement. */
export interface Expectations {
  readonly payers: readonly Payer[];
  readonly holderOf: (collectorId: string, day: PlainDate) => string;
  /** The facts of this amount that no movement stands for yet. */
  readonly entered: (amount: Amount) => readonly Entered[];
  readonly orders: readonly TrackedOrder[];
}

export interface Suggestion {
  readonly assignment: Assignment;
  readonly why: string;
}

export const DOUBTS = {
  unknown_payer: 'Neither its reference nor its IBAN names a collector.',
  several_payers: 'Its reference and IBAN point to several collectors.',
  maybe_entered: 'A fact of the same amount is already in the book.',
  maybe_returned: 'It may undo an earlier movement.',
  unknown_debit: 'It cites no awaited transfer of this amount.',
  fact_withdrawn: 'The fact that it was matched to has been cancelled or changed.',
  unassigned: 'It waits for a person to confirm the suggestion.',
} as const;
export type Doubt = keyof typeof DOUBTS;

/** `doubt` is absent when the first suggestion is certain. */
export interface Assessment {
  readonly doubt?: Doubt;
  readonly suggestions: Suggestion[];
}

/** How far from a movement a fact of the same amount may be dated, and still be taken for it. */
const NEAR_DAYS = 31;

export const isNear = (a: PlainDate, b: PlainDate, days = NEAR_DAYS): boolean => Math.abs(daysBetween(a, b)) <= days;

export function assess(movement: Movement, book: Expectations): Assessment {
  const text = words(movement.text, movement.reference);
  const entered = book.entered(movement.amount).filter((fact) => isNear(fact.date, movement.date));
  return Money.of(movement.amount).isPositive()
    ? assessCredit(movement, text, entered, book)
    : assessDebit(movement, text, entered, book.orders);
}

function assessDebit(
  { amount, date, reversal }: Movement,
  text: string,
  entered: readonly Entered[],
  orders: readonly TrackedOrder[],
): Assessment {
  const awaited = orders.flatMap(({ orderId, executionDate, transfers }) => {
    const open = transfers.filter(({ status }) => status === 'ordered');
    const single = open.map(({ transferId, amount }) => ({ reference: transferId, sum: Money.of(amount) }));
    return [...single, ...(open.length > 1 ? [{ reference: orderId, sum: totalOf(open) }] : [])]
      .filter(({ sum }) => sum.negated().toString() === amount)
      .map(({ reference }) => ({ reference, orderId, executionDate }));
  });
  // A debit that cites one transfer is never taken for another of the same order.
  const named = orders.flatMap(({ transfers }) => transfers).filter(({ transferId }) => mentions(text, transferId));
  const cited = awaited.filter(({ reference, orderId }) =>
    named.length > 0 ? named.some(({ transferId }) => transferId === reference) : mentions(text, orderId),
  );
  const revoked = named.find((transfer) => transfer.status === 'cancelled' && `-${transfer.amount}` === amount);
  if (revoked) {
    const why = 'It cites this transfer, which was cancelled';
    return {
      doubt: 'unknown_debit',
      suggestions: [{ assignment: { type: 'transfer', reference: revoked.transferId }, why }],
    };
  }
  const likely = cited.length > 0 ? cited : awaited.filter(({ executionDate }) => isNear(executionDate, date));
  const why = cited.length > 0 ? 'It cites this order, for this amount' : 'This order has the same amount';
  const suggestions = likely.map(({ reference }): Suggestion => ({ assignment: { type: 'transfer', reference }, why }));
  if (cited.length === 1 && !reversal) return { suggestions };
  const doubt = reversal ? 'maybe_returned' : entered.length > 0 ? 'maybe_entered' : 'unknown_debit';
  return { doubt, suggestions: [...suggestions, ...entered.map(asEntered)] };
}

function assessCredit(movement: Movement, text: string, entered: readonly Entered[], book: Expectations): Assessment {
  const { date, valueDate, counterpartyIban = '' } = movement;
  const holder = (collectorId: string): string => book.holderOf(collectorId, date);
  const ids = book.payers.map(({ collectorId }) => collectorId);
  const { callIds, payerIds } = citations(text, ids);
  const owners = book.payers.filter(({ ibans }) => ibans.includes(counterpartyIban)).map((it) => it.collectorId);
  // Collectors may share an account: the reference then says which of them pays.
  const agree = payerIds.length > 0 && payerIds.every((id) => owners.map(holder).includes(holder(id)));
  const payers = [...new Set([...payerIds, ...(agree ? [] : owners)].map(holder))];
  const callId = callIds.length === 1 ? callIds[0] : undefined;
  const payments = payers.map((collectorId): Suggestion => ({
    assignment: { type: 'payment', collectorId, callId },
    why: payerIds.map(holder).includes(collectorId) ? 'The reference names this collector' : 'The IBAN is theirs',
  }));

  const returns = returnsOf(movement, text, book.orders);
  if (movement.reversal || returns.length > 0)
    return { doubt: 'maybe_returned', suggestions: [...returns, ...payments] };
  if (payers.length !== 1) {
    const doubt = payers.length > 1 ? 'several_payers' : entered.length > 0 ? 'maybe_entered' : 'unknown_payer';
    const guesses = payers.length > 1 ? payments : guessPayers(movement, text, callId, book.payers);
    return { doubt, suggestions: [...entered.map(asEntered), ...guesses] };
  }
  const own = entered.filter(({ collectorId }) => collectorId && payers.includes(holder(collectorId)));
  const same = own.find((fact) => fact.date === date) ?? own.find((fact) => fact.date === valueDate);
  if (same) return { suggestions: [asEntered(same)] };
  return { doubt: own.length > 0 ? 'maybe_entered' : undefined, suggestions: [...own.map(asEntered), ...payments] };
}

function returnsOf(movement: Movement, text: string, orders: readonly TrackedOrder[]): Suggestion[] {
  const { amount, date, reversal, counterpartyIban } = movement;
  return orders.flatMap(({ executionDate, transfers }) =>
    transfers
      .filter((transfer) => transfer.amount === amount && ['ordered', 'confirmed'].includes(transfer.status))
      .filter(
        ({ transferId, account }) =>
          mentions(text, transferId) ||
          (isNear(executionDate, date) && (reversal === true || account?.iban === counterpartyIban)),
      )
      .map(({ transferId }): Suggestion => {
        return { assignment: { type: 'return', reference: transferId }, why: 'This transfer had the same amount' };
      }),
  );
}

function guessPayers(
  { amount, counterparty }: Movement,
  text: string,
  cited: string | undefined,
  payers: readonly Payer[],
): Suggestion[] {
  const all = text + words(counterparty);
  const guesses = payers.flatMap(({ collectorId, name, unpaid }) => {
    const debt = unpaid.find(({ callId, amounts }) => amounts.includes(amount) && callId === (cited ?? callId));
    const clues = [
      ...(mentions(all, collectorId) || mentions(all, name) ? ['is named in the text'] : []),
      ...(debt ? [`owes this very sum on ${debt.callId}`] : []),
    ];
    return clues.length > 0 ? [{ collectorId, callId: cited ?? debt?.callId, clues }] : [];
  });
  return guesses
    .sort((a, b) => b.clues.length - a.clues.length)
    .map(({ clues, ...payer }) => ({
      assignment: { type: 'payment', ...payer },
      why: `This collector ${clues.join(' and ')}`,
    }));
}

function asEntered({ kind, reference, date }: Entered): Suggestion {
  return { assignment: { type: 'entered', kind, reference }, why: `Already entered for ${date}, with the same amount` };
}
