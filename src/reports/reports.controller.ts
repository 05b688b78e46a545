import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { ROLES, type Caller } from '../book/caller.js';
import { download } from '../http/download.js';
import { CurrentCaller, Reads } from '../http/routes.js';
import { renderReport } from './render-report.js';
import {
  reportQuerySchema,
  reportSummarySchema,
  reportTableSchema,
  type ReportQuery,
  type ReportSummary,
  type ReportTable,
} from './report.schemas.js';
import { Reports } from './reports.js';

const FILES = {
  table: { extension: 'txt', type: 'text/plain; charset=utf-8' },
  csv: { extension: 'csv', type: 'text/csv; charset=utf-8' },
  xlsx: { extension: 'xlsx', type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet' },
} as const;

@ApiTags('Reports')
@Controller('v1/reports')
export class ReportsController {
  constructor(private readonly reports: Reports) {}

  @Get()
  @Reads('The reports that the caller may read', ROLES, z.object({ items: z.array(reportSummarySchema) }))
  list(@CurrentCaller() caller: Caller): { items: ReportSummary[] } {
    return { items: this.reports.list(caller) };
  }

  @Get(':name')
  @Reads('A report, as JSON or as a file', ROLES, reportTableSchema)
  async read(
    @Param('name') name: string,
    @Query({ schema: reportQuerySchema }) query: ReportQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<ReportTable | StreamableFile> {
    const table = await this.reports.read(name, query, caller);
    if (query.format === 'json') return table;
    const { extension, type } = FILES[query.format];
    return download(await renderReport(table, query), `${name}.${extension}`, type);
  }
}
