import { Injectable } from '@nestjs/common';
import { maySee, STAFF, type Role } from '../book/caller.js';
import { closedUntil } from '../calendar/calendar-state.js';
import { splitStream, type DomainEvent } from '../event-log/event.js';
import { readWhere } from '../event-log/reading.js';
import { Report, type ReportRequest, type ReportRow } from '../reports/report.js';
import type { Refund, Sizing } from './generation.events.js';
import { readMovements } from './movements.js';
import { statementOf } from './rules/statement.js';

@Injectable()
export class StatementReport extends Report {
  readonly name: string = 'statement';
  readonly summary: string = 'generation and year, from its own to its closure or the current year';
  readonly columns: Report['columns'] = {
    generation: 'integer',
    year: 'integer',
    opening: 'amount',
    paidIn: 'amount',
    surcharges: 'amount',
    income: 'amount',
    subsidies: 'amount',
    refunds: 'amount',
    closing: 'amount',
    minimum: 'amount',
  };
  readonly identity: readonly string[] = ['generation', 'year'];

  async rows({ sql, viewpoint }: ReportRequest): Promise<ReportRow[]> {
    const until = await closedUntil(sql, viewpoint);
    return until ? statementOf(await readMovements(sql, viewpoint, 'year'), until) : [];
  }
}

@Injectable()
export class SizingsReport extends Report {
  readonly name: string = 'sizings';
  readonly summary: string = 'sizing';
  readonly columns: Report['columns'] = { generation: 'integer', date: 'date', kind: 'text', costToCome: 'amount' };
  readonly identity: readonly string[] = ['generation', 'date', 'kind'];

  async rows(request: ReportRequest): Promise<ReportRow[]> {
    const sizings = await decisions<Sizing>(request, 'generation.sized.v1');
    return sizings.map(({ generation, date, kind, costToCome }) => ({ generation, date, kind, costToCome }));
  }
}

@Injectable()
export class RefundsReport extends Report {
  readonly name: string = 'refunds';
  readonly summary: string = 'refund and collector';
  readonly columns: Report['columns'] = {
    generation: 'integer',
    date: 'date',
    kind: 'text',
    collectorId: 'text',
    amount: 'amount',
  };
  readonly identity: readonly string[] = ['generation', 'date', 'collectorId'];
  override readonly roles: readonly Role[] = [...STAFF, 'collector'];

  async rows(request: ReportRequest): Promise<ReportRow[]> {
    return (await decisions<Refund>(request, 'generation.refunded.v1')).flatMap(({ generation, date, kind, shares }) =>
      shares
        .filter(({ collectorId }) => maySee(request.caller, 'collector', collectorId))
        .map(({ collectorId, amount }) => ({ generation, date, kind, collectorId, amount })),
    );
  }
}

/** The generations' events of one type, in the order in which they were decided. */
async function decisions<Data extends object>(
  { sql, viewpoint }: ReportRequest,
  type: string,
): Promise<(Data & { generation: number; date: string })[]> {
  const condition = "stream >= 'generation-' AND stream < 'generation.' AND type = $3";
  const events = await readWhere<DomainEvent<string, Data>>(sql, viewpoint, condition, [type]);
  return events.map(({ stream, date, data }) => ({ ...data, generation: Number(splitStream(stream).id), date }));
}
