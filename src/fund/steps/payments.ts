import { decide, type Day } from '../day.js';

/** Steps 2 and 3: surcharges for the months that begin today, then payments and the calls that they settle. */
export function collect(day: Day): void {
  const receipts = day.fund.collection.book(day.date, day.save);
  for (const [year, { principal, surcharges }] of [...receipts].sort(([a], [b]) => a - b)) {
    if (principal.isZero() && surcharges.isZero()) continue;
    const data = { principal: principal.toString(), surcharges: surcharges.toString() };
    decide(day, day.fund.generations.get(year), { type: 'generation.money_received.v1', data });
  }
}
