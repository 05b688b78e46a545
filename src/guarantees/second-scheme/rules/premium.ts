import { addMonths, daysBetween, type PlainDate } from '../../../kernel/dates.js';
import { explained, type Explained } from '../../../kernel/explanation.js';
import { Money } from '../../../kernel/money.js';
import { SECOND_SCHEME } from './parameters.js';

/** Due on the most that is available, drawn or not, for the term first agreed: forbearance adds none (4.30/2). */
export function premium(capital: Money, grantDate: PlainDate, maturityDate: PlainDate): Explained<Money> {
  const { shortTermMonths, shortRate, longRate, daysAYear } = SECOND_SCHEME.premium;
  const rate = maturityDate <= addMonths(grantDate, shortTermMonths) ? shortRate : longRate;
  const days = daysBetween(grantDate, maturityDate);
  return explained(Money.rounded(capital.times(days).toDecimal().times(rate).div(daysAYear)), {
    article: 'Q&A, premium',
    formula: 'capital × days / daysAYear × rate',
    inputs: { capital: capital.toString(), grantDate, maturityDate, days },
    parameters: { rate, daysAYear, shortTermMonths },
  });
}
