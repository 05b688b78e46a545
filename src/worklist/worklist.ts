import { Injectable } from '@nestjs/common';
import { hash } from 'node:crypto';
import { Database } from '../database/database.js';
import { isPresent, resolveViewpoint, type ViewpointQuery } from '../event-log/viewpoint.js';
import { readFund, type Fund } from '../fund/fund.js';
import { pageOf } from '../http/paging.js';
import { Clock } from '../kernel/clock.js';
import { compareText, groupBy } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { Money } from '../kernel/money.js';
import { Extensions } from '../platform/extensions.js';
import { WorkSource, type Work } from './work-source.js';
import { WORK_KINDS, type WorkItem, type WorklistQuery, type WorklistView } from './worklist.schemas.js';

/** What needs a person. Nothing is ticked off: an item leaves when its cause does. */
@Injectable()
export class Worklist {
  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
    private readonly clock: Clock,
  ) {}

  read({ kind, cursor = '', limit, ...query }: WorklistQuery): Promise<WorklistView> {
    return this.database.snapshot(async (sql) => {
      const viewpoint = await resolveViewpoint(sql, query);
      const fund = await readFund(sql, viewpoint);
      const context = { sql, viewpoint, fund, day: this.dayOf(fund, query), isPresent: isPresent(query) };
      const found: Work[][] = [];
      for (const source of this.extensions.all(WorkSource)) found.push(await source.find(context));
      const all = found.flat().map(identified);
      all.sort((a, b) => compareText(a.id, b.id));
      const rest = all.filter((item) => item.id > cursor && item.kind === (kind ?? item.kind));
      return { day: context.day, total: all.length, counts: countsOf(all), ...pageOf(rest, limit, ({ id }) => id) };
    });
  }

  private dayOf({ calendar }: Fund, query: ViewpointQuery): PlainDate | undefined {
    if (calendar.live && isPresent(query)) return this.clock.today();
    return query.asOf ?? (calendar.closedUntil && calendar.openDay);
  }
}

/** Ids sort as the list does, so one serves as a cursor even after its item has gone. */
function identified({ key, ...item }: Work): WorkItem {
  const rank = String(WORK_KINDS.indexOf(item.kind)).padStart(2, '0');
  const digest = hash('sha256', JSON.stringify([item.subject, item.subjectId, key]), 'base64url').slice(0, 16);
  return { id: `${rank}_${item.date}_${digest}`, ...item };
}

function countsOf(items: readonly WorkItem[]): WorklistView['counts'] {
  return [...groupBy(items, ({ kind }) => kind)].map(([kind, own]) => {
    const amounts = own.flatMap(({ amount }) => (amount === undefined ? [] : Money.of(amount)));
    return { kind, count: own.length, amount: amounts.length > 0 ? Money.sum(amounts).toString() : undefined };
  });
}
