import { Global, Module, type DynamicModule } from '@nestjs/common';
import { CqrsModule } from '@nestjs/cqrs';
import { AccessModule } from './access/access.module.js';
import { AccountingModule } from './accounting/accounting.module.js';
import { AlertsModule } from './alerts/alerts.module.js';
import { ApprovalsModule } from './approvals/approvals.module.js';
import { AuditModule } from './audit/audit.module.js';
import { BankModule } from './bank/bank.module.js';
import { BookModule } from './book/book.module.js';
import { CalcModule } from './calc/calc.module.js';
import { CalendarModule } from './calendar/calendar.module.js';
import { CapitalModule } from './capital/capital.module.js';
import { decisionChecks } from './cli/decision-checks.js';
import { CollectorsModule } from './collectors/collectors.module.js';
import { ConsoleModule } from './console/console.module.js';
import { DatabaseModule } from './database/database.module.js';
import { DocumentsModule } from './documents/documents.module.js';
import { DecisionChecks } from './event-log/decision-check.js';
import { EventLogModule } from './event-log/event-log.js';
import { ExplainModule } from './explain/explain.module.js';
import { ForecastModule } from './forecast/forecast.module.js';
import { GenerationsModule } from './generations/generations.module.js';
import { GuaranteesModule } from './guarantees/guarantees.module.js';
import { HealthController } from './http/health.controller.js';
import { IncomeModule } from './income/income.module.js';
import { IntakeModule } from './intake/intake.module.js';
import type { Clock } from './kernel/clock.js';
import { LoansModule } from './loans/loans.module.js';
import { NoticesModule } from './notices/notices.module.js';
import { OperationsModule } from './operations/operations.module.js';
import { ParametersModule } from './parameters/parameters.module.js';
import { ConfigModule, type Config } from './platform/config.js';
import { QueuesModule } from './platform/queues.js';
import { RatesModule } from './rates/rates.module.js';
import { ReplicaModule } from './replica/replica.module.js';
import { ReportsModule } from './reports/reports.module.js';
import { TreasuryModule } from './treasury/treasury.module.js';
import { WorklistModule } from './worklist/worklist.module.js';

@Global()
@Module({
  imports: [
    CqrsModule.forRoot(),
    DatabaseModule,
    EventLogModule,
    QueuesModule,
    BookModule,
    ReportsModule,
    CalcModule,
    ParametersModule,
    RatesModule,
    LoansModule,
    CollectorsModule,
    GenerationsModule,
    IncomeModule,
    AlertsModule,
    CalendarModule,
    AccessModule,
    ApprovalsModule,
    OperationsModule,
    IntakeModule,
    AuditModule,
    ReplicaModule,
    ExplainModule,
    TreasuryModule,
    AccountingModule,
    BankModule,
    NoticesModule,
    DocumentsModule,
    WorklistModule,
    ForecastModule,
    ConsoleModule,
    GuaranteesModule,
    CapitalModule,
  ],
  controllers: [HealthController],
  providers: [{ provide: DecisionChecks, useValue: decisionChecks }],
  exports: [DecisionChecks],
})
export class AppModule {
  static of(config: Config, clock: Clock): DynamicModule {
    return { module: AppModule, imports: [ConfigModule.of(config, clock)] };
  }
}
