import { Aggregate } from '../event-log/aggregate.js';
import { Refusal } from '../kernel/refusal.js';
import type { Match, OrderEvent } from './bank.events.js';
import type { Order, TrackedOrder, TransferStatus } from './rules/orders.js';

/** The payment orders. Whether the bank has carried one out is for its statements to say. */
export class Orders extends Aggregate<OrderEvent> {
  private readonly issued: Order[] = [];
  private readonly cancelled = new Set<string>();

  constructor() {
    super('bank-orders');
  }

  /** In order of issue. */
  tracked(matches: Iterable<Match>): TrackedOrder[] {
    const seen = { transfer: new Set<string>(), return: new Set<string>() };
    for (const match of matches)
      if ('transferIds' in match) for (const id of match.transferIds) seen[match.type].add(id);
    const statusOf = (id: string, { paidOutside }: Order): TransferStatus => {
      if (seen.transfer.has(id)) return seen.return.has(id) ? 'returned' : 'confirmed';
      if (this.cancelled.has(id)) return 'cancelled';
      return paidOutside === undefined ? 'ordered' : 'paid_outside';
    };
    return this.issued.map((order) => ({
      ...order,
      transfers: order.transfers.map((transfer) => ({ ...transfer, status: statusOf(transfer.transferId, order) })),
    }));
  }

  nextId(kind: Order['kind']): string {
    return `${kind === 'subsidies' ? 'SUB' : 'REF'}-${String(this.issued.length + 1).padStart(6, '0')}`;
  }

  issue(order: Order): void {
    this.raise({ type: 'bank.order_issued.v1', date: order.executionDate, data: order });
  }

  /** The transfers that no statement has shown are owed again. */
  cancel({ orderId, executionDate, transfers }: TrackedOrder, reason: string): void {
    const open = transfers.filter(({ status }) => status === 'ordered' || status === 'paid_outside');
    if (open.length === 0) {
      throw new Refusal('order_settled', `Order ${orderId} has no transfer left to cancel.`, { kind: 'conflict' });
    }
    const data = { orderId, transferIds: open.map(({ transferId }) => transferId), reason };
    this.raise({ type: 'bank.order_cancelled.v1', date: executionDate, data });
  }

  protected evolve({ type, data }: OrderEvent): void {
    if (type === 'bank.order_issued.v1') this.issued.push(data);
    else for (const id of data.transferIds) this.cancelled.add(id);
  }
}
