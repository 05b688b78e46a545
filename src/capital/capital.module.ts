import { Module } from '@nestjs/common';
import { GuaranteesModule } from '../guarantees/guarantees.module.js';
import { CapitalEntryController } from './capital-entry.controller.js';
import { CapitalController } from './capital.controller.js';
import { AttestationKind, ExposureKind, HoldingKind, ProtectionKind, TermsKind, TrancheKind } from './capital.kinds.js';
import { CapitalReport, PositionsReport, TranchesReport } from './capital.reports.js';
import { AssessmentSources } from './capital.store.js';
import { CapitalViews } from './capital.views.js';
import { AssessCapitalHandler } from './commands/assess-capital.js';

@Module({
  imports: [GuaranteesModule],
  controllers: [CapitalController, CapitalEntryController],
  providers: [
    TermsKind,
    ExposureKind,
    TrancheKind,
    HoldingKind,
    ProtectionKind,
    AttestationKind,
    AssessmentSources,
    AssessCapitalHandler,
    CapitalViews,
    CapitalReport,
    TranchesReport,
    PositionsReport,
  ],
})
export class CapitalModule {}
