import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import type { Sql } from '../database/sql.js';
import { foldStream } from '../event-log/folding.js';
import type { Viewpoint } from '../event-log/reading.js';
import { resolveViewpoint, type ViewpointQuery } from '../event-log/viewpoint.js';
import { compareText } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { Refusal } from '../kernel/refusal.js';
import { readBank, Reconciliation } from './bank-book.js';
import type { BankDetails, Match } from './bank.events.js';
import type { MovementView } from './bank.schemas.js';
import { Details } from './details.aggregate.js';
import { orderView, type OrderView } from './order.views.js';
import { DOUBTS } from './rules/matching.js';
import type { BankAccount } from './rules/orders.js';
import { pain001 } from './rules/pain001.js';
import type { Movement } from './rules/statement.js';

/** What the rest of the product asks of the bank. */
@Injectable()
export class Bank {
  constructor(private readonly database: Database) {}

  /** The account to which collectors pay on a day. */
  async fundAccount(day: PlainDate, sql: Sql = this.database): Promise<BankAccount | undefined> {
    return (await foldStream(sql, new Details())).on('fund', day);
  }

  details(query: ViewpointQuery): Promise<BankDetails[]> {
    return this.at(query, async (sql, viewpoint) => (await foldStream(sql, new Details(), viewpoint)).all());
  }

  /** Oldest first. */
  movements(query: ViewpointQuery): Promise<MovementView[]> {
    return this.at(query, readMovementViews);
  }

  /** The movements that wait for a person, oldest first. */
  async suspense(query: ViewpointQuery = {}): Promise<MovementView[]> {
    return (await this.movements(query)).filter(({ status }) => status === 'suspense');
  }

  /** In order of issue. */
  orders(query: ViewpointQuery): Promise<OrderView[]> {
    return this.at(query, async (sql, viewpoint) => (await readBank(sql, viewpoint)).trackedOrders().map(orderView));
  }

  /** The orders with a transfer that no statement has shown yet. */
  async unconfirmedOrders(query: ViewpointQuery = {}): Promise<OrderView[]> {
    return (await this.orders(query)).filter(({ status }) => status === 'ordered');
  }

  order(orderId: string, query: ViewpointQuery = {}): Promise<OrderView> {
    return this.at(query, async (sql, viewpoint) => orderView((await readBank(sql, viewpoint)).order(orderId)));
  }

  /** Only while the whole order awaits the bank: sending it after that would pay twice. */
  async paymentFile(orderId: string): Promise<{ name: string; content: string }> {
    const order = await this.order(orderId);
    const done = order.transfers.find(({ status }) => status !== 'ordered');
    if (!done && order.debtor) return { name: `${orderId}.xml`, content: pain001(order, order.debtor) };
    const message = `Order ${orderId} has no file to send: it is ${done?.status.replace('_', ' ') ?? 'paid outside'}.`;
    throw new Refusal('no_payment_file', message, { kind: 'conflict' });
  }

  private at<Result>(query: ViewpointQuery, read: (sql: Sql, at: Viewpoint) => Promise<Result>): Promise<Result> {
    return this.database.snapshot(async (sql) => read(sql, await resolveViewpoint(sql, query)));
  }
}

export async function readMovementViews(sql: Sql, viewpoint: Viewpoint): Promise<MovementView[]> {
  const bank = await readBank(sql, viewpoint);
  const movements = [...bank.movements.byId.values()].sort((a, b) => compareText(a.movementId, b.movementId));
  if (movements.length === 0) return [];
  const book = await Reconciliation.read(sql, bank, viewpoint);
  return movements.map((movement) => {
    const match = bank.movements.matches.get(movement.movementId);
    if (match && !book.isInSuspense(movement)) return matchedView(movement, match);
    const { doubt, suggestions } = book.doubts(movement);
    return { ...movement, status: 'suspense', doubt, reason: DOUBTS[doubt], suggestions };
  });
}

function matchedView(movement: Movement, match: Match): MovementView {
  if (match.type === 'set_aside') return { ...movement, status: 'set_aside', reason: match.reason, suggestions: [] };
  const target = match.type === 'fact' ? [match.kind, match.reference] : [match.type, ...match.transferIds];
  return { ...movement, status: 'matched', matchedTo: target.join(' '), suggestions: [] };
}
