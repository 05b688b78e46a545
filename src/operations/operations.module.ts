import { Module } from '@nestjs/common';
import { ApprovalsModule } from '../approvals/approvals.module.js';
import { DashboardSessions } from './dashboard-sessions.js';
import { JobLog } from './job-log.js';
import { Metrics } from './metrics.js';
import { OperationsController } from './operations.controller.js';
import { QueueDashboard } from './queue-dashboard.js';
import { RequestGate } from './request-gate.js';
import { RequestLog } from './request-log.js';
import { SecurityHeaders } from './security-headers.js';

@Module({
  imports: [ApprovalsModule],
  controllers: [OperationsController],
  // Hooks run in this order, so a request that the gate turns away still has its id and its headers.
  providers: [RequestLog, SecurityHeaders, RequestGate, QueueDashboard, DashboardSessions, JobLog, Metrics],
})
export class OperationsModule {}
