import type { PlainDate } from '../kernel/dates.js';
import { Money, type Amount } from '../kernel/money.js';
import { sameClaim } from './loan-state.js';
import type { BookedPeriod, ClaimKey, LoanDecision, SubsidyBooked } from './loan.events.js';
import type { Episode } from './rules/episodes.js';
import { sameBasis, type Subsidy } from './rules/subsidy.js';
import type { UndueInstalment } from './rules/undue.js';

// Each function gives the events that bring what was decided into line with what is now right.

export function refusalDecisions(
  date: PlainDate,
  refused: readonly Episode[],
  recorded: readonly ClaimKey[],
): LoanDecision[] {
  const lifted = recorded.filter((claim) => !refused.some((episode) => sameClaim(episode, claim)));
  const fresh = refused.filter((episode) => !recorded.some((claim) => sameClaim(episode, claim)));
  return [
    ...lifted.map((data): LoanDecision => ({ type: 'loan.refusal_lifted.v1', date, data })),
    ...fresh.flatMap(({ borrower, claimedOn, refusal }): LoanDecision[] =>
      refusal ? [{ type: 'loan.claim_refused.v1', date, data: { borrower, claimedOn, ...refusal } }] : [],
    ),
  ];
}

export function undueDecisions(
  date: PlainDate,
  instalments: readonly UndueInstalment[],
  recorded: Amount = '0.00',
): LoanDecision[] {
  const total = Money.sum(instalments.map(({ amount }) => amount)).toString();
  if (total === recorded) return [];
  const explanation = {
    article: '1-7',
    formula: 'undue = the sum, over past due dates, of the reduction granted less the reduction that was right',
    inputs: { ...Object.fromEntries(instalments.map(({ due, amount }) => [due, amount.toString()])), undue: total },
  };
  return [{ type: 'loan.undue_found.v1', date, data: { total, explanation } }];
}

export function subsidyDecisions(
  date: PlainDate,
  subsidies: readonly Subsidy[],
  booked: readonly BookedPeriod[],
  owner: { readonly generation: number; readonly lenderId: string },
): SubsidyBooked[] {
  const withdrawals = booked
    .filter(({ firstMonth }) => !subsidies.some(({ basis }) => basis.firstMonth === firstMonth))
    .map(({ firstMonth, subsidy }) => ({
      firstMonth,
      amount: Money.of(subsidy).negated().toString(),
      explanation: {
        article: '1-7',
        formula: 'No period starts in firstMonth any longer, so booked is taken back',
        inputs: { firstMonth, booked: subsidy },
      },
    }));
  const bookings = subsidies.flatMap(({ basis, amount, explain }) => {
    const before = booked.find(({ firstMonth }) => firstMonth === basis.firstMonth);
    const difference = amount.minus(Money.of(before?.subsidy ?? '0'));
    if (before && difference.isZero() && sameBasis(before, basis)) return [];
    const period = { ...basis, subsidy: amount.toString() };
    return [{ firstMonth: basis.firstMonth, period, amount: difference.toString(), explanation: explain() }];
  });
  return [...withdrawals, ...bookings].map((data) => ({
    type: 'loan.subsidy_booked.v1',
    date,
    data: { ...owner, ...data },
  }));
}
