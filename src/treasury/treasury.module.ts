import { Module } from '@nestjs/common';
import { factRoute } from '../http/fact-route.js';
import { PlacementsKind } from './commands/placements.kind.js';
import { PledgesKind } from './commands/pledges.kind.js';
import { SecuritiesKind } from './commands/securities.kind.js';
import { OpenPeriodsProjection } from './open-periods.js';
import { PledgesController } from './pledges.controller.js';
import { ReviewTreasury } from './review-treasury.step.js';
import { HoldingsReport, LiquidityReport, PlacementsReport, PledgesReport } from './treasury.reports.js';
import { placementRowSchema, securityRowSchema } from './treasury.schemas.js';

@Module({
  controllers: [
    factRoute('Treasury', 'securities', securityRowSchema, 'List a security that the fund may hold'),
    factRoute('Treasury', 'placements', placementRowSchema, 'Record a purchase, sale, maturity or coupon'),
    PledgesController,
  ],
  providers: [
    SecuritiesKind,
    PlacementsKind,
    PledgesKind,
    OpenPeriodsProjection,
    ReviewTreasury,
    HoldingsReport,
    PlacementsReport,
    LiquidityReport,
    PledgesReport,
  ],
})
export class TreasuryModule {}
