import { Controller, Get, Post, Res } from '@nestjs/common';
import { ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Proxies } from '../access/proxies.js';
import { SideWrites } from '../access/side-writes.js';
import type { Submission } from '../book/book.js';
import { STAFF } from '../book/caller.js';
import { receiptSchema, type Receipt } from '../book/receipt.js';
import { Allows, Submitted, Writes } from '../http/routes.js';
import { DASHBOARD_PATH, DashboardSessions } from './dashboard-sessions.js';
import { Metrics } from './metrics.js';

const sessionReceiptSchema = receiptSchema.extend({ result: z.object({ url: z.string() }) });

@ApiTags('Operations')
@Controller('v1')
export class OperationsController {
  constructor(
    private readonly metrics: Metrics,
    private readonly sessions: DashboardSessions,
    private readonly writes: SideWrites,
    private readonly proxies: Proxies,
  ) {}

  @Get('metrics')
  @Allows('Metrics, for Prometheus', STAFF)
  @ApiResponse({ status: 200, description: 'OK', content: { 'text/plain': { schema: { type: 'string' } } } })
  async readMetrics(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    const text = await this.metrics.text();
    void reply.type('text/plain; version=0.0.4; charset=utf-8');
    return text;
  }

  @Post('queues/session')
  @Writes("Set the cookie that opens the queues' dashboard for 15 minutes", ['admin'], sessionReceiptSchema)
  openDashboard(
    @Submitted() submission: Submission,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Receipt> {
    return this.writes.submit({ cause: 'open-dashboard' }, submission, async (sql) => {
      const cookie = await this.sessions.open(submission.caller, this.proxies.isHttps(reply.request), sql);
      if (!submission.dryRun) void reply.header('Set-Cookie', cookie);
      return { result: { url: DASHBOARD_PATH }, changed: true };
    });
  }
}
