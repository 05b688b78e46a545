import { Injectable } from '@nestjs/common';
import type { Sql } from '../database/sql.js';
import type { RecordedEvent } from '../event-log/event.js';
import { Projection } from '../event-log/projection.js';
import type { Fund } from '../fund/fund.js';
import type { PlainDate } from '../kernel/dates.js';
import { Money, type Amount } from '../kernel/money.js';
import { reviewDueLoans } from '../loans/due-loans.js';
import { isLoanFact, LOAN_PREFIX } from '../loans/loan.events.js';
import { exposureOf } from './rules/open-period.js';

/** Notes the loans whose open period must be worked out again, so that the liquidity test reads no other. */
@Injectable()
export class OpenPeriodsProjection extends Projection {
  readonly tables: readonly string[] = [];
  override readonly agendas: readonly string[] = ['open_periods'];

  follows(event: RecordedEvent): boolean {
    return event.version > 1 && isLoanFact(event);
  }

  async project(events: readonly RecordedEvent[], sql: Sql): Promise<void> {
    const days = new Map<string, PlainDate>();
    for (const { stream, date } of events) if (date <= (days.get(stream) ?? date)) days.set(stream, date);
    await sql.query(
      `INSERT INTO open_periods (loan_id, review_on) SELECT * FROM unnest($1::text[], $2::date[])
       ON CONFLICT (loan_id) DO UPDATE SET review_on = excluded.review_on
       WHERE excluded.review_on < open_periods.review_on`,
      [[...days.keys()].map((stream) => stream.slice(LOAN_PREFIX.length)), [...days.values()]],
    );
  }
}

/** What every open period would earn. Only the loans whose figure may have changed are read. */
export async function openSubsidies(day: PlainDate, { rates, parameters }: Fund, sql: Sql): Promise<Money> {
  await reviewDueLoans(sql, {
    agenda: 'open_periods',
    day,
    review: ({ facts }) => facts && exposureOf(facts, day, rates, parameters.on),
    settle: async (ids, exposures) => {
      await sql.query(
        `WITH reviewed (loan_id, review_on, amount) AS (SELECT * FROM unnest($1::text[], $2::date[], $3::numeric[])),
           done AS (
             DELETE FROM open_periods WHERE loan_id = ANY(ARRAY(SELECT loan_id FROM reviewed WHERE review_on IS NULL)))
         INSERT INTO open_periods SELECT * FROM reviewed WHERE review_on IS NOT NULL
         ON CONFLICT (loan_id) DO UPDATE SET review_on = excluded.review_on, amount = excluded.amount`,
        [ids, exposures.map((it) => it?.until ?? null), exposures.map((it) => String(it?.amount ?? Money.ZERO))],
      );
    },
  });
  const [sum] = await sql.query<{ amount: Amount | null }>(
    'SELECT sum(amount) AS amount FROM open_periods WHERE amount <> 0',
  );
  return Money.of(sum?.amount ?? '0');
}
