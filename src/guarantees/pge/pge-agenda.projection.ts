import { Injectable } from '@nestjs/common';
import { insertRows, type Sql } from '../../database/sql.js';
import type { RecordedEvent } from '../../event-log/event.js';
import { Projection } from '../../event-log/projection.js';

/** The days on which each loan's band may change, so that the close looks at no other. */
@Injectable()
export class PgeAgenda extends Projection {
  readonly tables: readonly string[] = [];
  override readonly agendas: readonly string[] = ['pge_agenda'];

  /** A first grant is in its own band. */
  follows({ type, version }: RecordedEvent): boolean {
    return type.startsWith('pge.') && version > 1;
  }

  project(events: readonly RecordedEvent[], sql: Sql): Promise<void> {
    const rows = events.map(({ stream, date }) => ({ due: date, stream }));
    return insertRows(sql, 'pge_agenda', rows, 'ON CONFLICT DO NOTHING');
  }
}
