import type { Calculator } from '../kernel/calculator.js';

export const capitalCalculators: readonly Calculator[] = [];
