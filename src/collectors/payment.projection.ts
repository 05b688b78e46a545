import { Injectable } from '@nestjs/common';
import { insertRows, type Sql } from '../database/sql.js';
import { splitStream, type RecordedEvent } from '../event-log/event.js';
import { Projection } from '../event-log/projection.js';
import type { Payment } from './rules/collector-facts.js';

/** Who holds each payment reference, which must be unique across collectors. */
@Injectable()
export class PaymentProjection extends Projection {
  readonly tables: readonly string[] = ['payments'];

  follows({ type }: RecordedEvent): boolean {
    return type === 'collector.paid.v1' || type === 'collector.payment_cancelled.v1';
  }

  async project(events: readonly RecordedEvent[], sql: Sql): Promise<void> {
    const rows = events.map(({ type, stream, data }) => ({
      reference: (data as Payment).reference,
      collector_id: splitStream(stream).id,
      cancelled: type !== 'collector.paid.v1',
    }));
    await insertRows(
      sql,
      'payments',
      [...new Map(rows.map((row) => [row.reference, row])).values()],
      'ON CONFLICT (reference) DO UPDATE SET collector_id = excluded.collector_id, cancelled = excluded.cancelled',
    );
  }
}
