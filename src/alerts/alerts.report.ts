import { Injectable } from '@nestjs/common';
import { Report, type ReportRequest, type ReportRow } from '../reports/report.js';
import { Alerts } from './alerts.js';

@Injectable()
export class AlertsReport extends Report {
  readonly name: string = 'alerts';
  readonly summary: string = 'alert, open or closed';
  readonly columns: Report['columns'] = {
    openedOn: 'date',
    closedOn: 'date',
    kind: 'text',
    subject: 'text',
    subjectId: 'text',
    message: 'text',
    position: 'integer',
  };
  readonly identity: readonly string[] = ['position'];

  constructor(private readonly alerts: Alerts) {
    super();
  }

  async rows({ viewpoint, where }: ReportRequest): Promise<ReportRow[]> {
    return (await this.alerts.find({ status: 'all', kind: where.kind }, viewpoint)).reverse();
  }
}
