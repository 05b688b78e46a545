import { Details } from '../bank/details.aggregate.js';
import { closedUntil } from '../calendar/calendar-state.js';
import { collectorStream, type CollectorCalled } from '../collectors/collector.events.js';
import { readCollectors } from '../collectors/collectors.js';
import type { Sql } from '../database/sql.js';
import { foldStream } from '../event-log/folding.js';
import { readWhere, type Viewpoint } from '../event-log/reading.js';
import { addDays, earliest } from '../kernel/dates.js';
import type { CallFile } from './rules/call-letters.js';

export interface CallShareKey {
  readonly callId: string;
  readonly collectorId: string;
}

/**
 * On the open day, or on the viewpoint's own if that is earlier. It reads the ledger rather than the books, so that a
 * letter never asks for money that was entered since the last close.
 */
export async function readCallFile(
  sql: Sql,
  { callId, collectorId }: CallShareKey,
  viewpoint: Viewpoint,
): Promise<CallFile | undefined> {
  const [called] = await readWhere<CollectorCalled>(
    sql,
    viewpoint,
    "stream = $3 AND type = 'collector.called.v1' AND data->>'callId' = $4",
    [collectorStream(collectorId), callId],
  );
  if (!called) return undefined;
  const closed = await closedUntil(sql, viewpoint);
  const day = earliest([viewpoint.asOf, closed && addDays(closed, 1)]) ?? called.date;
  const collectors = await readCollectors(sql, viewpoint);
  const ledger = collectors.newLedger();
  ledger.advanceTo(day);
  const debt = ledger.debtOf(collectorId, callId);
  const id = ledger.mergers.holderOf(collectorId, day);
  const { name, email } = collectors.get(id).details(day);
  const sharing = called.data.explanation.inputs as CallFile['sharing'];
  const account = (await foldStream(sql, new Details(), viewpoint)).on('fund', day);
  return debt && { day, debt, debtor: { id, name, email }, sharing, account };
}
