import { Module } from '@nestjs/common';
import { incomeRowSchema } from '../generations/generation.schemas.js';
import { factRoute } from '../http/fact-route.js';
import { IncomeKind } from './income.kind.js';
import { IncomeReport } from './income.report.js';

@Module({
  controllers: [factRoute('Generations', 'income', incomeRowSchema, 'Record investment income')],
  providers: [IncomeKind, IncomeReport],
})
export class IncomeModule {}
