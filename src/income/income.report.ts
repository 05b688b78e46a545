import { Injectable } from '@nestjs/common';
import { foldStream } from '../event-log/folding.js';
import { compareText } from '../kernel/collections.js';
import { Report, type ReportRequest, type ReportRow } from '../reports/report.js';
import { Income } from './income.aggregate.js';

@Injectable()
export class IncomeReport extends Report {
  readonly name: string = 'income';
  readonly summary: string = 'income booked and generation that received it';
  readonly columns: Report['columns'] = { reference: 'text', date: 'date', generation: 'integer', amount: 'amount' };
  readonly identity: readonly string[] = ['reference', 'generation'];

  async rows({ sql, viewpoint }: ReportRequest): Promise<ReportRow[]> {
    const { bookings } = await foldStream(sql, new Income(), viewpoint);
    return [...bookings.values()]
      .flatMap(({ earning: { reference, date }, shares }) => shares.map((share) => ({ reference, date, ...share })))
      .sort((a, b) => compareText(a.date, b.date) || compareText(a.reference, b.reference));
  }
}
