import type { CashBooked } from '../collectors/collector.events.js';
import type { Sql } from '../database/sql.js';
import { splitStream } from '../event-log/event.js';
import { bounds, readWhere, type Viewpoint } from '../event-log/reading.js';
import { readGenerations } from '../generations/generations.js';
import { Money } from '../kernel/money.js';
import { outstanding, type Due, type OrderKind, type TrackedOrder } from './rules/orders.js';

/** What is booked at a viewpoint, and that none of these orders pays. */
export async function readDues(
  sql: Sql,
  kind: OrderKind,
  orders: readonly TrackedOrder[],
  viewpoint: Viewpoint,
): Promise<Due[]> {
  const booked = await (kind === 'subsidies' ? bookedSubsidies : bookedRefunds)(sql, viewpoint);
  return outstanding(
    booked,
    orders.filter((order) => order.kind === kind),
  );
}

function bookedSubsidies(sql: Sql, viewpoint: Viewpoint): Promise<Due[]> {
  return sql.query<Due>(
    `SELECT lender_id AS "partyId", generation, sum(amount) AS amount FROM subsidy_entries
     WHERE booked_on <= $1 AND position <= $2 GROUP BY lender_id, generation`,
    bounds(viewpoint),
  );
}

async function bookedRefunds(sql: Sql, viewpoint: Viewpoint): Promise<Due[]> {
  const refunds = (await readGenerations(sql, viewpoint)).all().flatMap(({ year, refunds }) => {
    const shares = refunds.flatMap((refund) => refund.shares);
    return shares.map(({ collectorId, amount }) => ({ partyId: collectorId, generation: year, amount }));
  });
  const condition = "stream >= 'collector-' AND stream < 'collector.' AND type = 'collector.cash_booked.v1'";
  const credit = (await readWhere<CashBooked>(sql, viewpoint, condition, []))
    .filter(({ data }) => data.kind === 'credit_refund')
    .map(({ stream, data }) => ({ partyId: splitStream(stream).id, amount: String(Money.of(data.amount).negated()) }));
  return [...refunds, ...credit];
}
