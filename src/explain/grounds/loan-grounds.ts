import type { AlertEvent } from '../../alerts/alert.events.js';
import type { Sql } from '../../database/sql.js';
import { splitStream, type RecordedEvent } from '../../event-log/event.js';
import { monthEnd, shiftMonth } from '../../kernel/dates.js';
import { isLoanFact, type LoanEvent, type SubsidyBooked } from '../../loans/loan.events.js';
import { ofType, plainGrounds, ratesBefore, readBefore, type Grounds } from './grounds.js';

type Recorded = RecordedEvent<LoanEvent | AlertEvent>;

export async function loanGrounds(sql: Sql, event: Recorded): Promise<Grounds> {
  if (isLoanFact(event)) return plainGrounds(event);
  const earlier = await readBefore<LoanEvent>(sql, event);
  const facts = earlier.filter((other) => isLoanFact(other));
  const { id } = splitStream(event.stream);
  // A loan keeps the cover of the day on which it was signed.
  const rulesDay = ofType(facts, 'loan.registered.v1').at(-1)?.date;
  switch (event.type) {
    case 'loan.subsidy_booked.v1':
      return subsidyGrounds(sql, event, earlier);
    case 'loan.claim_refused.v1':
    case 'loan.refusal_lifted.v1': {
      const { borrower, claimedOn } = event.data;
      const outcome = event.type === 'loan.claim_refused.v1' ? 'is refused' : 'is no longer refused';
      const claims = facts.filter(({ data }) => !('type' in data) || data.type === 'claim');
      const title = `The claim of ${claimedOn} by borrower ${borrower} of loan ${id} ${outcome}`;
      return { ...plainGrounds(event, claims), title, rulesDay };
    }
    case 'loan.undue_found.v1':
      return { ...plainGrounds(event, facts), title: `Undue sum of loan ${id}`, amount: event.data.total, rulesDay };
    default:
      return plainGrounds(event, [...facts, ...ofType(earlier, 'loan.undue_found.v1').slice(-1)]);
  }
}

async function subsidyGrounds(
  sql: Sql,
  event: RecordedEvent<SubsidyBooked>,
  earlier: readonly RecordedEvent<LoanEvent>[],
): Promise<Grounds> {
  const { firstMonth, period, amount, explanation } = event.data;
  const subsidy = period?.subsidy ?? '0.00';
  const rateMonth = shiftMonth(firstMonth, -1);
  // Earlier periods count in Nr, and share their floor with one that resumes them.
  const bookings = ofType(earlier, 'loan.subsidy_booked.v1').filter(({ data }) => data.firstMonth <= firstMonth);
  return {
    title: `Subsidy of loan ${splitStream(event.stream).id} for the period from ${firstMonth}`,
    amount: subsidy,
    event,
    workings: [explanation],
    rulesDay: period && monthEnd(period.paymentMonth),
    notes: [
      ...(period
        ? [`TR1, TR2 and TR3 are the rates of ${rateMonth}; the subsidy is due in ${period.paymentMonth}.`]
        : []),
      ...(amount === subsidy ? [] : [`This corrects an earlier booking by ${amount}.`]),
    ],
    basis: [
      ...earlier.filter((other) => isLoanFact(other)),
      ...bookings,
      ...(period ? await ratesBefore(sql, event, rateMonth) : []),
    ],
  };
}
