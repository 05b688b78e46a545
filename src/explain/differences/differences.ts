import { Injectable } from '@nestjs/common';
import type { Caller } from '../../book/caller.js';
import { Database } from '../../database/database.js';
import { Refusal } from '../../kernel/refusal.js';
import { Reports } from '../../reports/reports.js';
import { Reader } from '../reader.js';
import { causesOf } from './causes.js';
import { compareRows } from './compare-rows.js';
import type { DifferenceQuery, ReportDifference } from './difference.schemas.js';

/** What changed in a report between two viewpoints, and why. */
@Injectable()
export class Differences {
  constructor(
    private readonly database: Database,
    private readonly reports: Reports,
  ) {}

  async between(name: string, query: DifferenceQuery, caller: Caller): Promise<ReportDifference> {
    const { asOf, knownAt, fromAsOf, fromKnownAt, where, limit } = query;
    const report = this.reports.get(name, caller);
    if (fromAsOf === undefined && fromKnownAt === undefined) {
      throw new Refusal('invalid_input', 'Give the viewpoint to compare with: fromAsOf, fromKnownAt or both.', {
        field: 'fromAsOf',
      });
    }
    const after = await this.reports.read(name, { asOf, knownAt, where }, caller);
    const earlier = { asOf: fromAsOf ?? asOf, knownAt: fromKnownAt ?? String(after.knownAt), where };
    const before = await this.reports.read(name, earlier, caller);
    const from = { asOf: before.asOf, knownAt: before.knownAt };
    const to = { asOf: after.asOf, knownAt: after.knownAt };

    const changes = compareRows(report, before.rows, after.rows);
    const start = Number(query.cursor ?? 0);
    const page = changes.slice(start, start + limit);
    const reader = await Reader.of(this.database, caller);
    const causes = await causesOf(this.database, report, page, [from, to]);
    const events = (await reader.visible([...new Set(causes.flat())])).sort((a, b) => a.position - b.position);
    const shown = new Set(events.map(({ position }) => position));
    const items = page.map(({ change, key, cells }, index) => {
      const positions = (causes[index] ?? []).map(({ position }) => position);
      return { change, key, cells, causes: positions.filter((position) => shown.has(position)).sort((a, b) => a - b) };
    });
    return {
      name,
      from,
      to,
      columns: after.columns,
      total: changes.length,
      items,
      events: events.map((event) => reader.cite(event)),
      nextCursor: start + limit < changes.length ? String(start + limit) : undefined,
    };
  }
}
