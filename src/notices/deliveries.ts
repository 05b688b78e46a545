import { Injectable } from '@nestjs/common';
import { SideWrites } from '../access/side-writes.js';
import type { Submission } from '../book/book.js';
import { OPERATORS, requireRole } from '../book/caller.js';
import type { Receipt } from '../book/receipt.js';
import { Database } from '../database/database.js';
import type { Sql } from '../database/sql.js';
import { pageOf, type Page } from '../http/paging.js';
import { notFound, Refusal } from '../kernel/refusal.js';
import type { Delivery, DeliveryQuery } from './delivery.schemas.js';

const VIEW = `
  SELECT id, number, channel, type, split_part(stream, '-', 1) AS subject,
    substr(stream, strpos(stream, '-') + 1) AS "subjectId", positions[1] AS position, cardinality(positions) AS events,
    business_date AS date, status, attempts, last_attempt_at AS "lastAttemptAt", next_attempt_at AS "nextAttemptAt",
    recipient, outcome, handled_by AS "handledBy"
  FROM deliveries`;

export async function selectDeliveries(sql: Sql, tail: string, values: readonly unknown[] = []): Promise<Delivery[]> {
  const text = `SELECT json_strip_nulls(to_json(shown)) AS delivery FROM (${VIEW}) AS shown WHERE ${tail}`;
  return (await sql.query<{ delivery: Delivery }>(text, values)).map(({ delivery }) => delivery);
}

/** What was sent and what could not be. It is kept beside the log: sending a message is no fact of the fund. */
@Injectable()
export class Deliveries {
  constructor(
    private readonly database: Database,
    private readonly writes: SideWrites,
  ) {}

  /** Newest first. */
  async list({ status, channel, cursor, limit }: DeliveryQuery): Promise<Page<Delivery>> {
    const rows = await selectDeliveries(
      this.database,
      `status = coalesce($1, status) AND channel = coalesce($2, channel) AND number < $3
       ORDER BY number DESC LIMIT $4`,
      [status, channel, cursor ?? Number.MAX_SAFE_INTEGER, limit + 1],
    );
    return pageOf(rows, limit, ({ number }) => String(number));
  }

  /** Starts the round of attempts again, under the same id. */
  retry(id: string, submission: Submission): Promise<Receipt> {
    return this.move('retry-delivery', id, 'pending', submission);
  }

  /** Takes a failure off the worklist, for instance once the letter has gone by post. */
  dismiss(id: string, submission: Submission): Promise<Receipt> {
    return this.move('dismiss-delivery', id, 'dismissed', submission);
  }

  private move(cause: string, id: string, status: Delivery['status'], submission: Submission): Promise<Receipt> {
    requireRole(submission.caller, OPERATORS);
    return this.writes.submit({ cause, input: { id } }, submission, async (sql) => {
      const moved = await sql.query(
        `UPDATE deliveries SET status = $2, handled_by = $3, attempts_before_retry = attempts,
           next_attempt_at = CASE $2 WHEN 'pending' THEN now() END
         WHERE id = $1 AND status IN ('failed', 'dismissed') AND status <> $2 RETURNING id`,
        [id, status, submission.caller.name],
      );
      const [result] = await selectDeliveries(sql, 'id = $1', [id]);
      if (!result) throw notFound('delivery', id);
      if (result.status === status) return { result, changed: moved.length > 0 };
      throw new Refusal('not_failed', `Delivery ${id} has not failed: it is ${result.status}.`, { kind: 'conflict' });
    });
  }
}
