import type { Calculator } from '../kernel/calculator.js';

export const guaranteeCalculators: readonly Calculator[] = [];
