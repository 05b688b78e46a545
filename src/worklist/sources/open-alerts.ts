import { Injectable } from '@nestjs/common';
import { splitStream } from '../../event-log/event.js';
import { bounds } from '../../event-log/reading.js';
import type { Fund } from '../../fund/fund.js';
import type { PlainDate } from '../../kernel/dates.js';
import { WorkSource, type Work, type WorkContext } from '../work-source.js';

interface OpenAlert {
  readonly stream: string;
  readonly key: string;
  readonly kind: string;
  readonly message: string;
  readonly date: PlainDate;
}

export function openAlerts({ sql, viewpoint }: WorkContext, kind?: string): Promise<OpenAlert[]> {
  return sql.query<OpenAlert>(
    `SELECT stream, key, kind, message, opened_on AS date FROM alerts
     WHERE opened_on <= $1 AND position <= $2 AND NOT coalesce(closed_on <= $1 AND closed_at <= $2, false)
       AND kind = coalesce($3, kind)`,
    [...bounds(viewpoint), kind],
  );
}

@Injectable()
export class OpenAlerts extends WorkSource {
  async find(context: WorkContext): Promise<Work[]> {
    return (await openAlerts(context)).map((alert) => describe(alert, context.fund));
  }
}

function describe({ stream, kind, ...alert }: OpenAlert, fund: Fund): Work {
  const { category, id } = splitStream(stream);
  const work = { ...alert, subject: category, subjectId: id, details: {} };
  switch (kind) {
    case 'run_stopped':
    case 'closed_generation':
      return { ...work, kind };
    case 'undue_sum':
      // A loan keeps this alert under the sum that is still owed.
      return { ...work, kind, amount: alert.key.slice(kind.length + 1) };
    case 'minimum_level': {
      const { level, minimum } = fund.generations.get(Number(id));
      const details = { level: level.toString(), minimum: minimum.toString() };
      const message = `Generation ${id} holds ${details.level}, below its minimum level of ${details.minimum}.`;
      return { ...work, kind, message, details, amount: minimum.minus(level).toString() };
    }
    default:
      return { ...work, kind: 'other_alert', details: { alert: kind } };
  }
}
