import { z } from 'zod';
import { calculator, type Calculator } from '../kernel/calculator.js';
import { monthNumber } from '../kernel/dates.js';
import { Decimal } from '../kernel/decimal.js';
import { explanationSchema } from '../kernel/explanation.js';
import { integerField, monthField, positiveAmountField } from '../kernel/fields.js';
import { Refusal } from '../kernel/refusal.js';
import { CONVENTION_RULES } from '../parameters/rules/fund-rules.js';
import { ratePercentField } from '../rates/rate.schemas.js';
import { bySeries } from '../rates/rules/market-rates.js';
import { subsidyOf } from './rules/subsidy.js';

/** A JSON number is taken as the digits that it was written with. */
const orNumber = (field: z.ZodString): z.ZodType<string> =>
  z.preprocess((value) => (typeof value === 'number' ? String(value) : value), field);

export const subsidyCalculator: Calculator = calculator({
  kind: 'subsidy',
  summary: "The lender's interest loss and subsidy for one period (annex 1)",
  input: z
    .strictObject({
      deferred: orNumber(positiveAmountField).describe('R: the sum deferred'),
      months: integerField(1, 120).describe('Na: the months of the period'),
      repaymentMonths: integerField(1, 600).describe('Nr: the months of repayment'),
      firstMonth: monthField.describe('D1: the first month of the period'),
      paymentMonth: monthField.describe('Dv: the month in which the subsidy is paid'),
      repaymentStart: monthField.describe('Dn: the first month of repayment'),
      ...bySeries(() => orNumber(ratePercentField)),
    })
    .meta({ id: 'SubsidyInput' }),
  output: z.object({ loss: z.string(), subsidy: z.string(), working: explanationSchema }).meta({ id: 'SubsidyResult' }),
  compute(input) {
    const waitMonths = monthNumber(input.repaymentStart) - monthNumber(input.paymentMonth);
    if (input.paymentMonth < input.firstMonth) {
      throw new Refusal('dates_out_of_order', 'paymentMonth must not be before firstMonth.', { field: 'paymentMonth' });
    }
    if (waitMonths < 0) {
      throw new Refusal('dates_out_of_order', 'repaymentStart must not be before paymentMonth.', {
        field: 'repaymentStart',
      });
    }
    const rates = bySeries((series) => new Decimal(input[series]));
    const { loss, amount, explain } = subsidyOf({ ...input, waitMonths, resumes: false }, rates, CONVENTION_RULES);
    return { loss: loss.toString(), subsidy: amount.toString(), working: explain() };
  },
});
