import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { DeclarationsKind } from './commands/declarations.kind.js';
import { LoanChangesKind } from './commands/loan-changes.kind.js';
import { LoansKind } from './commands/loans.kind.js';
import { LoanRecord } from './loan.entity.js';
import { LoanProjection } from './loan.projection.js';
import { GetLoanHandler, ListLoansHandler } from './loan.queries.js';
import { LoansController } from './loans.controller.js';
import { SubsidiesReport } from './subsidies.report.js';

@Module({
  imports: [TypeOrmModule.forFeature([LoanRecord])],
  controllers: [LoansController],
  providers: [
    LoansKind,
    DeclarationsKind,
    LoanChangesKind,
    LoanProjection,
    GetLoanHandler,
    ListLoansHandler,
    SubsidiesReport,
  ],
})
export class LoansModule {}
