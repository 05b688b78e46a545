import { Module } from '@nestjs/common';
import { factRoute } from '../http/fact-route.js';
import { parameterRowSchema, ParametersKind } from './parameters.kind.js';
import { ParametersReport } from './parameters.report.js';

@Module({
  controllers: [factRoute('Parameters', 'parameters', parameterRowSchema, 'Change a parameter from an open day on')],
  providers: [ParametersKind, ParametersReport],
})
export class ParametersModule {}
