import { Injectable } from '@nestjs/common';
import { bounds } from '../../event-log/reading.js';
import type { PlainDate } from '../../kernel/dates.js';
import { WorkSource, type Work, type WorkContext } from '../work-source.js';

type Request = Readonly<Record<'id' | 'command' | 'summary' | 'requestedBy', string> & { date: PlainDate }>;

@Injectable()
export class PendingApprovals extends WorkSource {
  async find({ sql, viewpoint }: WorkContext): Promise<Work[]> {
    const requests = await sql.query<Request>(
      `SELECT id, command, summary, requested_by AS "requestedBy", requested_on AS date FROM approvals
       WHERE requested_on <= $1 AND requested_position <= $2
         AND NOT coalesce(decided_on <= $1 AND decided_position <= $2, false)`,
      bounds(viewpoint),
    );
    return requests.map(({ id, date, ...details }) => ({
      kind: 'approval',
      subject: 'approval',
      subjectId: id,
      date,
      message: `${details.requestedBy} waits for a second person: ${details.summary}`,
      details,
    }));
  }
}
