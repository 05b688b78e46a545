import { Injectable } from '@nestjs/common';
import { insertRows, type Sql } from '../database/sql.js';
import type { RecordedEvent } from '../event-log/event.js';
import { Projection } from '../event-log/projection.js';
import { movementsOf } from './movements.js';

/** Every line of every generation's account. Rows keep both time axes, so a past statement costs no more than today's. */
@Injectable()
export class MovementProjection extends Projection {
  readonly tables: readonly string[] = ['movements'];

  follows({ stream }: RecordedEvent): boolean {
    return stream.startsWith('generation-');
  }

  async project(events: readonly RecordedEvent[], sql: Sql): Promise<void> {
    const rows = events.flatMap((event) =>
      movementsOf(event).map(({ date, ...movement }) => ({ ...movement, booked_on: date, position: event.position })),
    );
    await insertRows(sql, 'movements', rows);
  }
}
