import { Module } from '@nestjs/common';
import { FirstSchemeBooks } from './first-scheme/first-scheme-books.js';
import { FirstSchemeController } from './first-scheme/first-scheme.controller.js';
import { FirstEntryKind, FirstLoanKind } from './first-scheme/first-scheme.kinds.js';
import { FirstLoansReport, FirstPortfoliosReport } from './first-scheme/first-scheme.reports.js';
import { GuaranteeCallKind, LenderShareKind } from './lenders/lender.kinds.js';
import { BelgianLendersController } from './lenders/lenders.controller.js';
import { RemindOfCall } from './lenders/remind-of-call.step.js';
import { ReadingRoom } from './loan-book/reading-room.js';
import { PgeAgenda } from './pge/pge-agenda.projection.js';
import { PgeController } from './pge/pge.controller.js';
import { PgeEntryKind, PgeLoanKind } from './pge/pge.kinds.js';
import { PgeReport } from './pge/pge.report.js';
import { ReviewPgeBands } from './pge/review-bands.step.js';
import { SecondSchemeController } from './second-scheme/second-scheme.controller.js';
import { SecondEntryKind, SecondLoanKind } from './second-scheme/second-scheme.kinds.js';
import { GroupsReport, SecondLoansReport, SecondPortfoliosReport } from './second-scheme/second-scheme.reports.js';

@Module({
  controllers: [PgeController, FirstSchemeController, SecondSchemeController, BelgianLendersController],
  providers: [
    ReadingRoom,
    PgeLoanKind,
    PgeEntryKind,
    PgeAgenda,
    ReviewPgeBands,
    PgeReport,
    FirstLoanKind,
    FirstEntryKind,
    FirstSchemeBooks,
    FirstLoansReport,
    FirstPortfoliosReport,
    LenderShareKind,
    GuaranteeCallKind,
    RemindOfCall,
    SecondLoanKind,
    SecondEntryKind,
    SecondLoansReport,
    SecondPortfoliosReport,
    GroupsReport,
  ],
  exports: [FirstSchemeBooks],
})
export class GuaranteesModule {}
