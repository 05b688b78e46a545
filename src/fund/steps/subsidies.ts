import { getOrAdd } from '../../kernel/collections.js';
import { Money } from '../../kernel/money.js';
import { isSubsidyBooked } from '../../loans/loan.events.js';
import { decide, type Day } from '../day.js';

/** Step 4: refusals, undue sums and subsidies of the loans that are due, and each generation's total (art. 6-4). */
export async function reviewLoans(day: Day): Promise<void> {
  const { parameters, rates, generations } = day.fund;
  const context = { rulesOn: parameters.on, rates, isClosed: generations.isClosed };
  const totals = new Map<number, { amount: Money; entries: number }>();
  await day.loans.reviewDue(day.date, (loan) => {
    const next = loan.review(day.date, context);
    for (const { data } of loan.getUncommittedEvents().filter(isSubsidyBooked)) {
      const total = getOrAdd(totals, data.generation, () => ({ amount: Money.ZERO, entries: 0 }));
      total.amount = total.amount.plus(Money.of(data.amount));
      total.entries += 1;
    }
    day.save(loan);
    return next;
  });
  for (const [year, { amount, entries }] of [...totals].sort(([a], [b]) => a - b)) {
    const data = { amount: amount.toString(), entries };
    decide(day, generations.get(year), { type: 'generation.subsidies_booked.v1', data });
  }
}
