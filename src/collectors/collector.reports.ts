import { Injectable } from '@nestjs/common';
import { maySee, STAFF, type Role } from '../book/caller.js';
import { splitStream } from '../event-log/event.js';
import { readCategory } from '../event-log/reading.js';
import { compareText } from '../kernel/collections.js';
import { END_OF_TIME } from '../kernel/dates.js';
import { Report, type ReportRequest, type ReportRow } from '../reports/report.js';
import type { CollectorEvent } from './collector.events.js';
import { Collectors, readCollectors } from './collectors.js';

@Injectable()
export class CallsReport extends Report {
  readonly name: string = 'calls';
  readonly summary: string = 'call and collector';
  readonly columns: Report['columns'] = {
    generation: 'integer',
    collectorId: 'text',
    kind: 'text',
    issued: 'date',
    due: 'date',
    amount: 'amount',
    settled: 'date',
    surcharge: 'amount',
    callId: 'text',
    unpaid: 'amount',
    surchargeUnpaid: 'amount',
  };
  readonly identity: readonly string[] = ['callId', 'collectorId'];
  override readonly roles: readonly Role[] = [...STAFF, 'collector'];

  /** In order of issue. A successor sees the calls that it has taken over. */
  async rows({ sql, viewpoint, caller }: ReportRequest): Promise<ReportRow[]> {
    const events = await readCategory<CollectorEvent>(sql, 'collector', viewpoint);
    const collectors = new Collectors();
    for (const event of events) collectors.apply(event);
    const { mergers } = collectors;
    return events.flatMap(({ type, stream, data }) => {
      const { id } = splitStream(stream);
      const debt = type === 'collector.called.v1' ? collectors.get(id).debts.get(data.callId) : undefined;
      const holders = [id, mergers.holderOf(id, END_OF_TIME)];
      if (!debt || !holders.some((holder) => maySee(caller, 'collector', holder))) return [];
      return {
        ...debt.call,
        settled: debt.settledOn,
        surcharge: debt.surcharge.toString(),
        unpaid: debt.principalUnpaid.toString(),
        surchargeUnpaid: debt.surchargeUnpaid.toString(),
      };
    });
  }
}

@Injectable()
export class PaymentsReport extends Report {
  readonly name: string = 'payments';
  readonly summary: string = 'payment received from a collector';
  readonly columns: Report['columns'] = {
    reference: 'text',
    collectorId: 'text',
    date: 'date',
    amount: 'amount',
    callId: 'text',
  };
  readonly identity: readonly string[] = ['reference'];
  override readonly roles: readonly Role[] = [...STAFF, 'collector'];

  async rows({ sql, viewpoint, caller }: ReportRequest): Promise<ReportRow[]> {
    return (await readCollectors(sql, viewpoint))
      .all()
      .filter(({ id }) => maySee(caller, 'collector', id))
      .flatMap(({ payments }) => payments.values().map((payment) => ({ ...payment })))
      .sort((a, b) => compareText(a.date, b.date) || compareText(a.reference, b.reference));
  }
}
