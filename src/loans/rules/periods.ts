import { groupBy } from '../../kernel/collections.js';
import { monthFromNumber, monthNumber, monthOf, shiftMonth, type Month, type PlainDate } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';
import type { Relief } from './relief.js';

/** A run of consecutive reduced instalments. */
export interface Period {
  /** D1. */
  readonly firstMonth: Month;
  /** Na. */
  readonly months: number;
  /** R. */
  readonly deferred: Money;
  /** Dv: the month after the last reduced instalment. */
  readonly paymentMonth: Month;
  /** Whether only the 0 % loan was running. */
  readonly afterPas: boolean;
}

/** The repayment of the periods that share a Dn. */
export interface Repayment {
  readonly firstMonth: Month;
  readonly lastMonth: Month;
  readonly months: number;
  readonly total: Money;
}

/** A gap ends a period, and so does the last instalment of the PAS. */
export function periodsOf({ reductions, dues }: Relief): Period[] {
  const periods: Period[] = [];
  let months = 0;
  let cents = 0n;
  for (const [rank, { index, amount }] of reductions.entries()) {
    months += dues.step;
    cents += amount.cents;
    if (reductions[rank + 1]?.index === index + 1 && index !== dues.lastOfPas) continue;
    const payment = dues.monthNumber(index) + 1;
    periods.push({
      firstMonth: monthFromNumber(payment - months),
      months,
      deferred: Money.ofCents(cents),
      paymentMonth: monthFromNumber(payment),
      afterPas: index > dues.lastOfPas,
    });
    [months, cents] = [0, 0n];
  }
  return periods;
}

/** Art. 1-8: over the months deferred, or over an agreed schedule within its limit. A prepayment is not counted here. */
export function repaymentsOf(relief: Relief): Repayment[] {
  const agreed = relief.facts.declarations.findLast(({ type }) => type === 'schedule')?.months;
  return [...groupBy(periodsOf(relief), ({ afterPas }) => afterPas)].map(([afterPas, periods]) => {
    const deferredMonths = periods.reduce((sum, period) => sum + period.months, 0);
    const months = Math.min(agreed ?? deferredMonths, deferredMonths * relief.rules.scheduleMultiple);
    const firstMonth = relief.dues.repaymentStart(afterPas);
    const total = Money.sum(periods.map(({ deferred }) => deferred));
    return { firstMonth, lastMonth: shiftMonth(firstMonth, months - 1), months, total };
  });
}

/** Art. 1-8 and 1-7: equal monthly amounts, spare cents first; at a prepayment, all that remains. */
export function repaymentSchedule(relief: Relief): { month: Month; amount: Money }[] {
  const prepaidIn = relief.dues.prepaidOn && monthOf(relief.dues.prepaidOn);
  const parts = repaymentsOf(relief).flatMap(({ firstMonth, months, total }) =>
    total.split(months).map((amount, offset) => {
      const month = shiftMonth(firstMonth, offset);
      return { month: prepaidIn && month > prepaidIn ? prepaidIn : month, amount };
    }),
  );
  return [...groupBy(parts, ({ month }) => month)]
    .map(([month, sums]) => ({ month, amount: Money.sum(sums.map(({ amount }) => amount)) }))
    .sort((a, b) => monthNumber(a.month) - monthNumber(b.month));
}

/** Art. 7-1: prepaid, or the last instalment and the last deferred repayment lie in a past month. */
export function hasEnded(relief: Relief, day: PlainDate): boolean {
  const { dues } = relief;
  if (dues.prepaidOn && dues.prepaidOn <= day) return true;
  const repaid = repaymentsOf(relief).every(({ lastMonth }) => lastMonth < monthOf(day));
  return repaid && dues.monthNumber(dues.last) < monthNumber(day);
}
