import type { Sql } from '../database/sql.js';
import { splitStream, type NewEvent } from '../event-log/event.js';
import { bounds, type Viewpoint } from '../event-log/reading.js';
import type { Amount } from '../kernel/money.js';
import type { GenerationEvent } from './generation.events.js';
import type { Movement, MovementKind } from './rules/statement.js';

/** What any event of the log adds to a statement. */
export function movementsOf(event: NewEvent): Movement[] {
  const { category, id } = splitStream(event.stream);
  if (category !== 'generation') return [];
  const amounts = Object.entries(amountsOf(event as NewEvent<GenerationEvent>)) as [MovementKind, Amount][];
  return amounts.map(([kind, amount]) => ({ generation: Number(id), date: event.date, kind, amount }));
}

function amountsOf({ type, data }: GenerationEvent): Partial<Record<MovementKind, Amount>> {
  switch (type) {
    case 'generation.money_received.v1':
      return { paid_in: data.principal, surcharges: data.surcharges };
    case 'generation.income_credited.v1':
      return { income: data.amount };
    case 'generation.subsidies_booked.v1':
      return { subsidies: data.amount };
    case 'generation.refunded.v1':
      return { refunds: data.amount };
    case 'generation.minimum_set.v1':
      return { minimum: data.minimum };
    case 'generation.sized.v1':
      return { sized: data.costToCome };
    case 'generation.closed.v1':
      return { closed: '0.00' };
    case 'generation.reopened.v1':
      return { reopened: '0.00' };
    default:
      return {};
  }
}

/** In log order, with the flows of each month or year added up. */
export function readMovements(sql: Sql, viewpoint: Viewpoint, by: 'month' | 'year'): Promise<Movement[]> {
  return sql.query<Movement>(
    `SELECT generation, max(booked_on) AS date, kind, sum(amount) AS amount FROM movements
     WHERE booked_on <= $1 AND position <= $2
     GROUP BY generation, date_trunc($3, booked_on::timestamp), kind,
       CASE WHEN kind IN ('minimum', 'sized', 'closed', 'reopened') THEN position END
     ORDER BY max(position)`,
    [...bounds(viewpoint), by],
  );
}
