import { Injectable } from '@nestjs/common';
import { range } from '../../kernel/collections.js';
import { isMonth, monthOf, monthStart, shiftMonth, yearOf, type Month } from '../../kernel/dates.js';
import { SERIES, SERIES_NAMES } from '../../rates/rules/market-rates.js';
import { WorkSource, type Work, type WorkContext } from '../work-source.js';
import { openAlerts } from './open-alerts.js';

/** The rates that a stopped run waits for, and those that will stop one unless they come first. */
@Injectable()
export class MissingRates extends WorkSource {
  async find(context: WorkContext): Promise<Work[]> {
    const stops = await openAlerts(context, 'run_stopped');
    const awaited = stops.flatMap(({ message }) => message.split(/[^\d-]+/).filter(isMonth));
    return [...new Set([...awaited, ...recentMonths(context)])].flatMap((month): Work[] => {
      const absent = SERIES.filter((series) => !context.fund.rates.rateOf(series, month));
      if (absent.length === 0) return [];
      return [
        {
          kind: 'missing_rate',
          subject: 'rate',
          subjectId: month,
          date: monthStart(shiftMonth(month, 1)),
          message: `The book has no rate of ${month} for ${absent.map((series) => SERIES_NAMES[series]).join(', ')}.`,
          details: { series: absent.join() },
        },
      ];
    });
  }
}

/** The months past that a subsidy, a MaxSub or a revision may still read: as far back as a revision averages. */
function recentMonths({ fund, day }: WorkContext): Month[] {
  const oldest = fund.generations.all().find(({ isRunning }) => isRunning);
  if (!day || !oldest) return [];
  return range(fund.parameters.on(day).revisionRateMonths)
    .map((back) => shiftMonth(monthOf(day), -1 - back))
    .filter((month) => yearOf(month) >= oldest.year);
}
