import { Module } from '@nestjs/common';
import { factRoute } from '../http/fact-route.js';
import { HypothesesKind } from './commands/hypotheses.kind.js';
import { ReopenGenerationHandler } from './commands/reopen-generation.js';
import { RevisionsKind } from './commands/revisions.kind.js';
import { GetExperienceHandler, GetGenerationHandler, ListGenerationsHandler } from './generation.queries.js';
import { RefundsReport, SizingsReport, StatementReport } from './generation.reports.js';
import { hypothesesRowSchema, revisionRowSchema } from './generation.schemas.js';
import { GenerationsController } from './generations.controller.js';
import { MovementProjection } from './movement.projection.js';

@Module({
  controllers: [
    GenerationsController,
    factRoute('Generations', 'hypotheses', hypothesesRowSchema, "Record a generation's hypotheses from a day on"),
    factRoute('Generations', 'revisions', revisionRowSchema, 'Record the agreement to an extra revision'),
  ],
  providers: [
    HypothesesKind,
    RevisionsKind,
    ReopenGenerationHandler,
    MovementProjection,
    ListGenerationsHandler,
    GetGenerationHandler,
    GetExperienceHandler,
    StatementReport,
    SizingsReport,
    RefundsReport,
  ],
})
export class GenerationsModule {}
