import { Injectable } from '@nestjs/common';
import type { Sql } from '../database/sql.js';
import type { RecordedEvent } from '../event-log/event.js';
import { Projection } from '../event-log/projection.js';
import type { Fund } from '../fund/fund.js';
import type { PlainDate } from '../kernel/dates.js';
import { Money, type Amount } from '../kernel/money.js';
import { loanOf, type SnapshotRow } from '../loans/loan-store.js';
import { isLoanFact, LOAN_PREFIX } from '../loans/loan.events.js';
import { exposureOf } from './rules/open-period.js';

const BATCH = 2000;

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
  for (;;) {
    const [found] = await sql.query<{ standing: Amount | null; due: SnapshotRow[] | null }>(
      `SELECT (SELECT sum(amount) FROM open_periods WHERE amount <> 0 AND review_on > $1) AS standing,
         (SELECT json_agg(due) FROM (
            SELECT loan_id AS id, (SELECT state FROM loans WHERE loan_id = open_periods.loan_id)
            FROM open_periods WHERE review_on <= $1 ORDER BY review_on LIMIT ${BATCH}) AS due) AS due`,
      [day],
    );
    const due = found?.due ?? [];
    const exposures = due.map(loanOf).map(({ facts }) => facts && exposureOf(facts, day, rates, parameters.on));
    const amounts = exposures.map((exposure) => exposure?.amount ?? Money.ZERO);
    if (due.length > 0) {
      await sql.query(
        `WITH reviewed (loan_id, review_on, amount) AS (SELECT * FROM unnest($1::text[], $2::date[], $3::numeric[])),
           done AS (
             DELETE FROM open_periods WHERE loan_id = ANY(ARRAY(SELECT loan_id FROM reviewed WHERE review_on IS NULL)))
         INSERT INTO open_periods SELECT * FROM reviewed WHERE review_on IS NOT NULL
         ON CONFLICT (loan_id) DO UPDATE SET review_on = excluded.review_on, amount = excluded.amount`,
        [due.map(({ id }) => id), exposures.map((exposure) => exposure?.until ?? null), amounts.map(String)],
      );
    }
    if (due.length < BATCH) return Money.sum([Money.of(found?.standing ?? '0'), ...amounts]);
  }
}
