import { Injectable } from '@nestjs/common';
import { forbidden, type Caller } from '../book/caller.js';
import { Database } from '../database/database.js';
import { resolveViewpoint } from '../event-log/viewpoint.js';
import { compareText } from '../kernel/collections.js';
import { Refusal } from '../kernel/refusal.js';
import { snakeCase } from '../kernel/text.js';
import { Extensions } from '../platform/extensions.js';
import { Report } from './report.js';
import type { ReportQuery, ReportSummary, ReportTable } from './report.schemas.js';

export type ReportSelection = Pick<ReportQuery, 'asOf' | 'knownAt' | 'where'>;

@Injectable()
export class Reports {
  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
  ) {}

  /** Those that the caller may read. */
  list(caller: Caller): ReportSummary[] {
    return this.extensions
      .all(Report)
      .filter((report) => report.roles.includes(caller.role))
      .map((report) => ({
        name: report.name,
        summary: report.summary,
        columns: columnsOf(report),
        identity: [...report.identity],
      }))
      .sort((a, b) => compareText(a.name, b.name));
  }

  get(name: string, caller: Caller): Report {
    const report = this.extensions.all(Report).find((candidate) => candidate.name === name);
    if (report?.roles.includes(caller.role)) return report;
    if (report) throw forbidden(`A ${caller.role} may not read the ${name} report.`);
    const names = this.list(caller).map((known) => known.name);
    throw new Refusal('unknown_report', `There is no report "${name}". The reports are ${names.join(', ')}.`, {
      kind: 'not-found',
    });
  }

  async read(name: string, selection: ReportSelection, caller: Caller): Promise<ReportTable> {
    const report = this.get(name, caller);
    const where = conditionsOf(report, [selection.where ?? []].flat());
    const conditions = Object.entries(where);
    const columns = columnsOf(report);
    return this.database.snapshot(async (sql) => {
      const viewpoint = await resolveViewpoint(sql, selection);
      const rows = (await report.rows({ sql, viewpoint, caller, where }))
        .filter((row) => conditions.every(([key, value]) => String(row[key] ?? '') === value))
        .map((row) => Object.fromEntries(columns.map(({ key }) => [key, row[key] ?? undefined])));
      return { name, ...viewpoint, columns, rows };
    });
  }
}

function columnsOf(report: Report): ReportTable['columns'] {
  return Object.entries(report.columns).map(([key, type]) => ({ key, type }));
}

function conditionsOf(report: Report, conditions: readonly string[]): Record<string, string> {
  const keys = Object.keys(report.columns);
  return Object.fromEntries(
    conditions.map((condition) => {
      const column = condition.slice(0, condition.indexOf('='));
      const key = keys.find((candidate) => candidate === column || snakeCase(candidate) === column);
      if (key) return [key, condition.slice(column.length + 1)];
      const message = `The ${report.name} report has no column ${column}. It has ${keys.map(snakeCase).join(', ')}.`;
      throw new Refusal('unknown_column', message, { field: 'where' });
    }),
  );
}
