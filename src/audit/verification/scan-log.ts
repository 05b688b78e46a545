import type { Sql } from '../../database/sql.js';
import type { StoredEvent } from '../../event-log/event.js';
import { STORED_EVENT } from '../../event-log/event-table.js';

const FETCH = 'FETCH 2000 FROM log_scan';

/**
 * Every row of the log, once in a transaction. A cursor trusts no constraint, where paging by position would step over
 * a doubled or negative one. With `readAhead` the server works while the caller does, so the session must be left free.
 */
export async function* scanLog(transaction: Sql, { readAhead = false } = {}): AsyncGenerator<StoredEvent[]> {
  await transaction.query(`DECLARE log_scan NO SCROLL CURSOR FOR SELECT ${STORED_EVENT} FROM events ORDER BY position`);
  let ahead: Promise<StoredEvent[]> | undefined;
  let settled: Promise<unknown> | undefined;
  try {
    for (;;) {
      const batch = await (ahead ?? transaction.query<StoredEvent>(FETCH));
      if (batch.length === 0) return;
      ahead = readAhead ? transaction.query(FETCH) : undefined;
      settled = ahead?.catch(() => undefined);
      yield batch;
    }
  } finally {
    await settled;
  }
}
