import { Module } from '@nestjs/common';
import { AccountingController } from './accounting.controller.js';
import { AccountsReport, JournalReport, TrialBalanceReport } from './accounting.reports.js';
import { AccountsKind } from './accounts.kind.js';
import { Books } from './books.js';

@Module({
  controllers: [AccountingController],
  providers: [Books, AccountsKind, JournalReport, TrialBalanceReport, AccountsReport],
})
export class AccountingModule {}
