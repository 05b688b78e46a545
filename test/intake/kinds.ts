import { collectorRowSchema, paymentRowSchema } from '../../src/collectors/collector.schemas.js';
import { hypothesesRowSchema, incomeRowSchema } from '../../src/generations/generation.schemas.js';
import { declarationRowSchema, loanRowSchema } from '../../src/loans/loan.schemas.js';
import { rateRowSchema } from '../../src/rates/rate.schemas.js';

/** The seven main kinds of file, with no book behind them. */
export const KINDS = Object.fromEntries(
  Object.entries({
    rates: rateRowSchema,
    collectors: collectorRowSchema,
    hypotheses: hypothesesRowSchema,
    loans: loanRowSchema,
    declarations: declarationRowSchema,
    payments: paymentRowSchema,
    income: incomeRowSchema,
  }).map(([name, schema]) => [name, { name, summary: name, schema }]),
);
