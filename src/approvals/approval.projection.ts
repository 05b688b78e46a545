import { Injectable } from '@nestjs/common';
import { hash } from 'node:crypto';
import { insertRows, type Sql } from '../database/sql.js';
import { canonicalJson } from '../event-log/canonical-json.js';
import { splitStream, type RecordedEvent } from '../event-log/event.js';
import { Projection } from '../event-log/projection.js';
import {
  STATUS_AFTER,
  type ApprovalDecided,
  type ApprovalEvent,
  type ApprovalRequest,
  type ApprovalRequested,
} from './approval.events.js';

/** Equal for two requests that ask for the same thing. */
export function fingerprintOf({ command, input }: Pick<ApprovalRequest, 'command' | 'input'>): string {
  return hash('sha256', canonicalJson({ command, input }), 'hex');
}

@Injectable()
export class ApprovalProjection extends Projection {
  readonly tables: readonly string[] = ['approvals'];

  follows(event: RecordedEvent): boolean {
    return event.type in STATUS_AFTER;
  }

  async project(events: readonly RecordedEvent<ApprovalEvent>[], sql: Sql): Promise<void> {
    for (const event of events) {
      await (event.type === 'approval.requested.v1' ? insertRequest(event, sql) : recordDecision(event, sql));
    }
  }
}

function insertRequest(event: RecordedEvent<ApprovalRequested>, sql: Sql): Promise<void> {
  return insertRows(sql, 'approvals', [
    {
      id: splitStream(event.stream).id,
      command: event.data.command,
      summary: event.data.summary,
      fingerprint: fingerprintOf(event.data),
      requested_by: event.data.requester.name,
      requested_position: event.position,
      requested_on: event.date,
      requested_at: event.recordedAt,
      status: 'pending',
    },
  ]);
}

async function recordDecision(event: RecordedEvent<ApprovalDecided>, sql: Sql): Promise<void> {
  const reason = 'reason' in event.data ? event.data.reason : undefined;
  const { stream, type, actor, position, date, recordedAt } = event;
  await sql.query(
    `UPDATE approvals
     SET status = $2, decided_by = $3, decided_position = $4, decided_on = $5, decided_at = $6, reason = $7
     WHERE id = $1`,
    [splitStream(stream).id, STATUS_AFTER[type], actor, position, date, recordedAt, reason],
  );
}
