import { Module } from '@nestjs/common';
import { BankController } from './bank.controller.js';
import { Bank } from './bank.js';
import { BankMovementsReport, BankStatementsReport, PayablesReport, PaymentOrdersReport } from './bank.reports.js';
import { Assigner } from './commands/assigner.js';
import { DetailsKind } from './commands/details.kind.js';
import { EnteredTwicePolicy } from './commands/entered-twice.policy.js';
import { CancelOrderHandler, OrderPaymentsHandler } from './commands/order-payments.js';
import { AssignMovementHandler, ReleaseMovementHandler, SetMovementAsideHandler } from './commands/resolve-movement.js';
import { StatementsKind } from './commands/statements.kind.js';
import { Camt053Format } from './formats/camt053.format.js';
import { Cfonb120Format } from './formats/cfonb120.format.js';

@Module({
  controllers: [BankController],
  providers: [
    Bank,
    Assigner,
    Camt053Format,
    Cfonb120Format,
    DetailsKind,
    StatementsKind,
    EnteredTwicePolicy,
    AssignMovementHandler,
    SetMovementAsideHandler,
    ReleaseMovementHandler,
    OrderPaymentsHandler,
    CancelOrderHandler,
    BankStatementsReport,
    BankMovementsReport,
    PaymentOrdersReport,
    PayablesReport,
  ],
  exports: [Bank],
})
export class BankModule {}
