import { Injectable } from '@nestjs/common';
import { FactKinds } from '../../book/fact-kind.js';
import type { Transaction } from '../../event-log/transaction.js';
import { groupBy } from '../../kernel/collections.js';
import { Money } from '../../kernel/money.js';
import { notFound, Refusal } from '../../kernel/refusal.js';
import type { Reconciliation } from '../bank-book.js';
import type { Match } from '../bank.events.js';
import type { Assignment, EnteredKind } from '../rules/matching.js';
import type { TrackedOrder } from '../rules/orders.js';
import { totalOf, type Movement } from '../rules/statement.js';

/** Matches movements, and enters the payments and income that they turn out to be. */
@Injectable()
export class Assigner {
  constructor(private readonly kinds: FactKinds) {}

  /** Each assignment is made before the next is asked for, so that no fact or transfer is taken twice. */
  async assign(
    assignments: Iterable<readonly [Movement, Assignment]>,
    book: Reconciliation,
    tx: Transaction,
  ): Promise<void> {
    const { movements } = book.bank;
    const facts: { kind: EnteredKind; row: Record<string, unknown> }[] = [];
    for (const [movement, assignment] of assignments) {
      const match = matchOf(movement, assignment, book);
      movements.match(movement, match);
      if (match.type !== 'fact') book.orders = book.bank.trackedOrders();
      else if (!match.created) book.take(match);
      else {
        const { type, ...fields } = assignment;
        const row = { ...fields, reference: match.reference, date: movement.date, amount: movement.amount };
        facts.push({ kind: match.kind, row });
      }
    }
    tx.save(movements);
    for (const [kind, own] of groupBy(facts, (fact) => fact.kind)) {
      const rows = own.map(({ row }) => row);
      const refusal = (await this.kinds.get(kind).record(rows, tx, true)).find((it) => it instanceof Refusal);
      if (refusal) throw refusal;
    }
  }
}

function matchOf(movement: Movement, assignment: Assignment, book: Reconciliation): Match {
  const { movementId, amount } = movement;
  if (assignment.type === 'payment' || assignment.type === 'income') {
    const kind = assignment.type === 'payment' ? 'payments' : 'income';
    if (kind === 'payments' && !Money.of(amount).isPositive()) {
      throw new Refusal('not_a_credit', `Movement ${movementId} brings no money in, so it is not a payment.`);
    }
    return { type: 'fact', kind, reference: book.bank.movements.referenceFor(movementId), created: true };
  }
  if (assignment.type !== 'entered') return transferMatch(movement, assignment, book.orders);

  const { kind, reference } = assignment;
  const fact = book.fact(assignment);
  if (!fact) throw notFound('fact', `${reference} among ${kind}`, 'reference');
  requireAmount(movement, Money.of(fact.amount), reference);
  if (!book.entered(amount).includes(fact)) {
    throw new Refusal('already_matched', `Another movement already stands for ${reference}.`, { kind: 'conflict' });
  }
  return { type: 'fact', kind, reference, created: false };
}

/** A cancelled transfer that the bank carried out all the same can be confirmed: a later order then deducts it. */
function transferMatch(
  movement: Movement,
  { type, reference }: Extract<Assignment, { type: 'transfer' | 'return' }>,
  orders: readonly TrackedOrder[],
): Match {
  const named = orders
    .filter(({ paidOutside }) => paidOutside === undefined)
    .flatMap(({ orderId, transfers }) =>
      transfers.filter(({ transferId }) => [orderId, transferId].includes(reference)),
    );
  if (named.length === 0) throw notFound('transfer', reference, 'reference');
  const open = named.filter(({ status }) =>
    (type === 'return' ? ['confirmed'] : ['ordered', 'cancelled']).includes(status),
  );
  if (open.length === 0) {
    const why = type === 'return' ? 'has no debit on a statement left to return' : 'is already confirmed';
    throw new Refusal('wrong_transfer_status', `${reference} ${why}.`, { kind: 'conflict', field: 'reference' });
  }
  requireAmount(movement, totalOf(open).times(type === 'return' ? 1 : -1), reference);
  return { type, transferIds: open.map(({ transferId }) => transferId) };
}

function requireAmount({ movementId, amount }: Movement, expected: Money, reference: string): void {
  if (expected.equals(Money.of(amount))) return;
  const message = `Movement ${movementId} is of ${amount}, but ${reference} would move ${String(expected)}.`;
  throw new Refusal('amounts_differ', message, { field: 'reference' });
}
