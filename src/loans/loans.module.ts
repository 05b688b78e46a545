import { Module } from '@nestjs/common';
import { DeclarationsKind } from './commands/declarations.kind.js';
import { LoanChangesKind } from './commands/loan-changes.kind.js';
import { LoansKind } from './commands/loans.kind.js';
import { LoanProjection } from './loan.projection.js';
import { SubsidiesReport } from './subsidies.report.js';

@Module({ providers: [LoansKind, DeclarationsKind, LoanChangesKind, LoanProjection, SubsidiesReport] })
export class LoansModule {}
