import { Injectable } from '@nestjs/common';
import { ownParty, STAFF, type Role } from '../book/caller.js';
import { closedUntil } from '../calendar/calendar-state.js';
import { foldStream } from '../event-log/folding.js';
import { addDays, END_OF_TIME } from '../kernel/dates.js';
import { Money } from '../kernel/money.js';
import { Report, type ReportRequest, type ReportRow } from '../reports/report.js';
import { Liquidity } from './liquidity.aggregate.js';
import { Placements } from './placements.aggregate.js';
import { cashOf, compareDeals } from './rules/holdings.js';
import { TreasuryBook } from './treasury-book.js';

const yesOrNo = (flag: boolean | undefined): string => (flag ? 'yes' : 'no');

@Injectable()
export class HoldingsReport extends Report {
  readonly name: string = 'holdings';
  readonly summary: string = 'security listed, with what the fund holds of it and has earned on it';
  readonly columns: Report['columns'] = {
    securityId: 'text',
    name: 'text',
    class: 'text',
    maturityDate: 'date',
    liquid: 'text',
    nominal: 'amount',
    cost: 'amount',
    income: 'amount',
  };
  readonly identity: readonly string[] = ['securityId'];

  async rows({ sql, viewpoint }: ReportRequest): Promise<ReportRow[]> {
    const placements = await foldStream(sql, new Placements(), viewpoint);
    return placements.holdings().map(({ security, nominal, cost, deals }) => ({
      ...security,
      liquid: yesOrNo(security.liquid),
      nominal: nominal.toString(),
      cost: cost.toString(),
      income: Money.sum(deals.map(({ income }) => income)).toString(),
    }));
  }
}

@Injectable()
export class PlacementsReport extends Report {
  readonly name: string = 'placements';
  readonly summary: string = 'purchase, sale, maturity or coupon';
  readonly columns: Report['columns'] = {
    reference: 'text',
    securityId: 'text',
    date: 'date',
    type: 'text',
    nominal: 'amount',
    cash: 'amount',
    cost: 'amount',
    income: 'amount',
  };
  readonly identity: readonly string[] = ['reference'];

  async rows({ sql, viewpoint }: ReportRequest): Promise<ReportRow[]> {
    return (await foldStream(sql, new Placements(), viewpoint))
      .holdings()
      .flatMap(({ deals }) => deals)
      .sort((a, b) => compareDeals(a.deal, b.deal))
      .map(({ deal, cost, income }) => ({ ...deal, cash: cashOf(deal), cost: String(cost), income: String(income) }));
  }
}

@Injectable()
export class LiquidityReport extends Report {
  readonly name: string = 'liquidity';
  readonly summary: string = 'test of the liquidity buffer';
  readonly columns: Report['columns'] = {
    date: 'date',
    levels: 'amount',
    lockedPlacements: 'amount',
    liquid: 'amount',
    maxSub: 'amount',
    openSubsidies: 'amount',
    required: 'amount',
    met: 'text',
  };
  readonly identity: readonly string[] = ['date'];

  async rows({ sql, viewpoint }: ReportRequest): Promise<ReportRow[]> {
    const { tests } = await foldStream(sql, new Liquidity(), viewpoint);
    return tests.map((test) => ({ ...test, met: yesOrNo(test.met) }));
  }
}

@Injectable()
export class PledgesReport extends Report {
  readonly name: string = 'pledges';
  readonly summary: string = 'collector, with the receivables that it must pledge and has pledged';
  readonly columns: Report['columns'] = {
    collectorId: 'text',
    committedOn: 'date',
    stillToPay: 'amount',
    required: 'amount',
    pledged: 'amount',
    shortfall: 'amount',
    status: 'text',
  };
  readonly identity: readonly string[] = ['collectorId'];
  override readonly roles: readonly Role[] = [...STAFF, 'collector'];

  async rows({ sql, viewpoint, caller }: ReportRequest): Promise<ReportRow[]> {
    const own = ownParty(caller, 'collector');
    const closed = await closedUntil(sql, viewpoint);
    const day = viewpoint.asOf ?? (closed ? addDays(closed, 1) : END_OF_TIME);
    return (await new TreasuryBook().catchUp(sql, 0, viewpoint))
      .covers(day)
      .filter(([collectorId]) => collectorId === (own ?? collectorId))
      .map(([collectorId, { value }]) => ({ collectorId, ...value }));
  }
}
