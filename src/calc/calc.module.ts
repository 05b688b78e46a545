import { Body, Controller, HttpCode, Module, Post, type Type } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { ROLES } from '../book/caller.js';
import { Reads } from '../http/routes.js';
import type { Calculator } from '../kernel/calculator.js';
import { CALCULATORS } from './calculators.js';

/** A route of its own for each calculator, so that OpenAPI describes its input and output. */
function controllerOf(calculator: Calculator): Type {
  @ApiTags('Calculators')
  @Controller(`v1/calc/${calculator.kind}`)
  class CalculatorController {
    @Post()
    @HttpCode(200)
    @Reads(calculator.summary, ROLES, calculator.output)
    run(@Body({ schema: calculator.input }) _checked: unknown, @Body() input: unknown): unknown {
      return calculator.run(input);
    }
  }
  return Object.defineProperty(CalculatorController, 'name', { value: `Calc_${calculator.kind}` });
}

@Module({ controllers: CALCULATORS.map(controllerOf) })
export class CalcModule {}
