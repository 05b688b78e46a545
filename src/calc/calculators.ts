import { capitalCalculators } from '../capital/capital.calculators.js';
import { guaranteeCalculators } from '../guarantees/guarantee.calculators.js';
import type { Calculator } from '../kernel/calculator.js';
import { Refusal } from '../kernel/refusal.js';
import { subsidyCalculator } from '../loans/subsidy.calculator.js';

export const CALCULATORS: readonly Calculator[] = [subsidyCalculator, ...guaranteeCalculators, ...capitalCalculators];

export function calculatorOf(kind: string): Calculator {
  const found = CALCULATORS.find((calculator) => calculator.kind === kind);
  if (found) return found;
  const kinds = CALCULATORS.map((calculator) => calculator.kind).join(', ');
  throw new Refusal('unknown_calculator', `There is no calculator "${kind}". The calculators are ${kinds}.`, {
    kind: 'not-found',
  });
}
