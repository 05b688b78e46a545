import { Module } from '@nestjs/common';
import { factRoute } from '../http/fact-route.js';
import { GetCollectorHandler, ListCollectorsHandler } from './collector.queries.js';
import { CallsReport, PaymentsReport } from './collector.reports.js';
import { adjustmentRowSchema, collectorRowSchema, paymentRowSchema } from './collector.schemas.js';
import { CollectorsController } from './collectors.controller.js';
import { AdjustmentsKind } from './commands/adjustments.kind.js';
import { CollectorsKind } from './commands/collectors.kind.js';
import { PaymentsKind } from './commands/payments.kind.js';
import { PaymentProjection } from './payment.projection.js';

@Module({
  controllers: [
    CollectorsController,
    factRoute('Collectors', 'collectors', collectorRowSchema, "Record a collector's weight and details from a day on"),
    factRoute('Collectors', 'payments', paymentRowSchema, 'Record a payment'),
    factRoute('Collectors', 'collector-adjustments', adjustmentRowSchema, 'Waive, write off, pay back or merge'),
  ],
  providers: [
    CollectorsKind,
    PaymentsKind,
    AdjustmentsKind,
    PaymentProjection,
    GetCollectorHandler,
    ListCollectorsHandler,
    CallsReport,
    PaymentsReport,
  ],
})
export class CollectorsModule {}
