import { Injectable } from '@nestjs/common';
import { closedUntil } from '../calendar/calendar-state.js';
import { foldStream } from '../event-log/folding.js';
import { addDays, END_OF_TIME, yearOf } from '../kernel/dates.js';
import { Report, type ReportRequest, type ReportRow } from '../reports/report.js';
import { readYears } from './books.js';
import { ChartChanges } from './chart.aggregate.js';
import { chartOf, PURPOSES } from './rules/chart.js';
import { sidesOf, trialBalance, type Year } from './rules/years.js';

async function wantedYears({ sql, viewpoint, where }: ReportRequest): Promise<Year[]> {
  return (await readYears(sql, viewpoint)).filter(({ year }) => String(year) === (where.year ?? String(year)));
}

@Injectable()
export class JournalReport extends Report {
  readonly name: string = 'journal';
  readonly summary: string = 'line of an accounting entry';
  readonly columns: Report['columns'] = {
    year: 'integer',
    entry: 'integer',
    line: 'integer',
    date: 'date',
    journal: 'text',
    piece: 'text',
    label: 'text',
    account: 'text',
    generation: 'integer',
    party: 'text',
    debit: 'amount',
    credit: 'amount',
    position: 'integer',
  };
  readonly identity: readonly string[] = ['year', 'entry', 'line'];

  async rows(request: ReportRequest): Promise<ReportRow[]> {
    return (await wantedYears(request)).flatMap(({ year, chart, entries }) =>
      entries.flatMap(({ lines, ...entry }, index) =>
        lines.map((line, rank) => {
          const { debit, credit } = sidesOf(line);
          const place = { account: chart[line.purpose].number, generation: line.generation, party: line.party };
          const sums = { debit: debit.toString(), credit: credit.toString() };
          return { year, entry: index + 1, line: rank + 1, ...entry, ...place, ...sums };
        }),
      ),
    );
  }
}

@Injectable()
export class TrialBalanceReport extends Report {
  readonly name: string = 'trial-balance';
  readonly summary: string = 'year, generation and account; a debit balance is above zero';
  readonly columns: Report['columns'] = {
    year: 'integer',
    generation: 'integer',
    account: 'text',
    label: 'text',
    opening: 'amount',
    debit: 'amount',
    credit: 'amount',
    closing: 'amount',
  };
  readonly identity: readonly string[] = ['year', 'generation', 'account'];

  async rows(request: ReportRequest): Promise<ReportRow[]> {
    return (await wantedYears(request)).flatMap((books) =>
      trialBalance(books).map(({ generation, account, opening, debit, credit }) => ({
        year: books.year,
        generation,
        account: account.number,
        label: account.label,
        opening: opening.toString(),
        debit: debit.toString(),
        credit: credit.toString(),
        closing: opening.plus(debit).minus(credit).toString(),
      })),
    );
  }
}

@Injectable()
export class AccountsReport extends Report {
  readonly name: string = 'accounts';
  readonly summary: string = 'account of the chart in force';
  readonly columns: Report['columns'] = { purpose: 'text', number: 'text', label: 'text' };
  readonly identity: readonly string[] = ['purpose'];

  async rows({ sql, viewpoint }: ReportRequest): Promise<ReportRow[]> {
    const closed = await closedUntil(sql, viewpoint);
    const day = viewpoint.asOf ?? (closed ? addDays(closed, 1) : END_OF_TIME);
    const chart = chartOf(yearOf(day), (await foldStream(sql, new ChartChanges(), viewpoint)).rows.values());
    return PURPOSES.map((purpose) => ({ purpose, ...chart[purpose] }));
  }
}
