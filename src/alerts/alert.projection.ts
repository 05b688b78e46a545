import { Injectable } from '@nestjs/common';
import { insertRows, type Sql } from '../database/sql.js';
import type { RecordedEvent } from '../event-log/event.js';
import { Projection } from '../event-log/projection.js';
import { isAlertEvent, type AlertEvent } from './alert.events.js';

@Injectable()
export class AlertProjection extends Projection {
  readonly tables: readonly string[] = ['alerts'];

  follows(event: RecordedEvent): boolean {
    return isAlertEvent(event);
  }

  async project(events: readonly RecordedEvent[], sql: Sql): Promise<void> {
    const opened: object[] = [];
    const stillOpen = new Map<string, object>();
    const closings: object[] = [];
    for (const { type, position, stream, date, data } of events as readonly RecordedEvent<AlertEvent>[]) {
      const { key } = data;
      const id = JSON.stringify([stream, key]);
      if (type === 'alert.opened.v1') {
        const row = { position, stream, key, kind: data.kind, message: data.message, opened_on: date };
        opened.push(row);
        stillOpen.set(id, row);
        continue;
      }
      const closing = { closed_on: date, closed_at: position };
      const row = stillOpen.get(id);
      if (row) Object.assign(row, closing);
      else closings.push({ stream, key, ...closing });
      stillOpen.delete(id);
    }
    if (closings.length > 0) {
      await sql.query(
        `UPDATE alerts SET closed_on = closing.closed_on, closed_at = closing.closed_at
         FROM json_populate_recordset(NULL::alerts, $1) AS closing
         WHERE alerts.stream = closing.stream AND alerts.key = closing.key AND alerts.closed_at IS NULL`,
        [JSON.stringify(closings)],
      );
    }
    await insertRows(sql, 'alerts', opened);
  }
}
