import { Module } from '@nestjs/common';
import { factRoute } from '../http/fact-route.js';
import { rateRowSchema } from './rate.schemas.js';
import { RatesKind } from './rates.kind.js';
import { RatesReport } from './rates.report.js';

@Module({
  controllers: [factRoute('Rates', 'rates', rateRowSchema, 'Record the rates of a month or a day')],
  providers: [RatesKind, RatesReport],
})
export class RatesModule {}
