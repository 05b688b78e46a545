import { Module } from '@nestjs/common';
import { Suspense, UnconfirmedOrders } from './sources/bank-items.js';
import { ComingRevisions } from './sources/coming-revisions.js';
import { LateCollectors } from './sources/late-collectors.js';
import { MissingRates } from './sources/missing-rates.js';
import { OpenAlerts } from './sources/open-alerts.js';
import { PendingApprovals } from './sources/pending-approvals.js';
import { WorklistController } from './worklist.controller.js';
import { Worklist } from './worklist.js';

@Module({
  controllers: [WorklistController],
  providers: [
    Worklist,
    OpenAlerts,
    MissingRates,
    LateCollectors,
    ComingRevisions,
    PendingApprovals,
    Suspense,
    UnconfirmedOrders,
  ],
})
export class WorklistModule {}
