import { Injectable } from '@nestjs/common';
import { ROLES, type Role } from '../book/caller.js';
import { foldStream } from '../event-log/folding.js';
import { range } from '../kernel/collections.js';
import { monthNumber, shiftMonth } from '../kernel/dates.js';
import { shown } from '../kernel/decimal.js';
import { Report, type ReportRequest, type ReportRow } from '../reports/report.js';
import { Rates } from './rates.aggregate.js';
import { bySeries } from './rules/market-rates.js';

@Injectable()
export class RatesReport extends Report {
  readonly name: string = 'rates';
  readonly summary: string = 'month, with its mean rates; a gap is blank';
  readonly columns: Report['columns'] = { month: 'month', ...bySeries(() => 'decimal' as const) };
  readonly identity: readonly string[] = ['month'];
  override readonly roles: readonly Role[] = ROLES;

  async rows({ sql, viewpoint }: ReportRequest): Promise<ReportRow[]> {
    const rates = await foldStream(sql, new Rates(), viewpoint);
    const { months } = rates;
    const [first] = months;
    if (!first) return [];
    return range(monthNumber(months.at(-1) ?? first) - monthNumber(first) + 1).map((offset) => {
      const month = shiftMonth(first, offset);
      const means = bySeries((series) => rates.rateOf(series, month));
      return { month, ...bySeries((series) => means[series] && shown(means[series])) };
    });
  }
}
