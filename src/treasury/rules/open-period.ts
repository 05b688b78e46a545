import {
  addDays,
  earliest,
  END_OF_TIME,
  monthEnd,
  monthOf,
  monthStart,
  shiftMonth,
  type PlainDate,
} from '../../kernel/dates.js';
import { MissingInput } from '../../kernel/missing-input.js';
import { Money } from '../../kernel/money.js';
import { factsUpTo, type LoanFacts } from '../../loans/rules/loan-facts.js';
import { periodsOf, type Period } from '../../loans/rules/periods.js';
import { Relief } from '../../loans/rules/relief.js';
import { subsidiesOf, subsidyBases } from '../../loans/rules/subsidy.js';
import type { RulesOn } from '../../parameters/rules/fund-rules.js';
import type { RateSource } from '../../rates/rules/market-rates.js';

export interface Exposure {
  readonly amount: Money;
  /** The first day on which the amount may change, unless a fact arrives. */
  readonly until: PlainDate | undefined;
}

/**
 * Art. 6-2: the subsidy that a loan's open period would earn if it ran to the end of its rights. A period is open from
 * its first month until its subsidy is booked.
 */
export function exposureOf(facts: LoanFacts, day: PlainDate, rates: RateSource, rulesOn: RulesOn): Exposure {
  if (!facts.declarations.some(({ type }) => type === 'claim')) return { amount: Money.ZERO, until: undefined };
  const reliefOn = (date: PlainDate): Relief => new Relief(factsUpTo(facts, date), rulesOn(facts.terms.contractDate));
  const relief = reliefOn(day);
  const open = periodsOf(relief).find((period) => isOpen(period, day));
  const until = nextChange(facts, day, open !== undefined, reliefOn);
  if (!open) return { amount: Money.ZERO, until };

  const bases = subsidyBases(prolonged(relief, open));
  const first = bases.findIndex(({ firstMonth }) => firstMonth === open.firstMonth);
  // The end of the PAS cuts one run of instalments into two periods.
  const end = first + (bases[first + 1]?.firstMonth === bases[first]?.paymentMonth ? 2 : 1);
  const chainStart = bases.findLastIndex(({ resumes }, index) => index <= first && !resumes);
  try {
    const chain = subsidiesOf(bases.slice(chainStart, end), ratesBefore(open, rates), rulesOn);
    const subsidies = chain.slice(first - chainStart);
    return { amount: Money.sum(subsidies.map(({ amount }) => amount)), until };
  } catch (error) {
    if (!(error instanceof MissingInput)) throw error;
    // A test must not stop the close. Until the rate is there, the whole sum deferred stands in for its interest.
    const deferred = Money.sum(bases.slice(first, end).map((basis) => Money.of(basis.deferred)));
    return { amount: Money.max(deferred, Money.of(rulesOn(day).subsidyFloor)), until: addDays(day, 1) };
  }
}

/** The rates of a later period are not known yet: it takes those of the open one. */
function ratesBefore(open: Period, rates: RateSource): RateSource {
  const last = shiftMonth(open.firstMonth, -1);
  return { over: (months) => rates.over(months.map((month) => (month > last ? last : month))) };
}

/** As if every certificate were produced in time. An episode that has ended gains nothing by them. */
function prolonged({ facts, rules, dues, episodes }: Relief, period: Period): Relief {
  const first = dues.firstAfter(addDays(monthStart(period.firstMonth), -1));
  const borrowers = new Set(episodes.map(({ borrower }) => borrower));
  const declarations = [...facts.declarations];
  // Twice the rights, since they may be restored on the way.
  for (let offset = 0; offset * dues.step < 2 * rules.rightsMonths; offset++) {
    const date = addDays(dues.date(first + offset - rules.effectiveDueDate + 1), -rules.noticeDays - 1);
    for (const borrower of borrowers) declarations.push({ type: 'certificate', date, borrower });
  }
  return new Relief({ ...facts, declarations }, rules);
}

function isOpen({ firstMonth, paymentMonth }: Period, day: PlainDate): boolean {
  return firstMonth <= monthOf(day) && monthEnd(paymentMonth) > day;
}

/**
 * A certificate changes nothing by itself, since all are supposed, and nor does a claim while no period is open: only
 * the start and the booking of their period do.
 */
function nextChange(
  facts: LoanFacts,
  day: PlainDate,
  hasOpen: boolean,
  reliefOn: (date: PlainDate) => Relief,
): PlainDate | undefined {
  const others = facts.declarations.filter(({ type }) => type !== 'certificate' && (hasOpen || type !== 'claim'));
  const fact = earliest([...others, ...facts.changes].map(({ date }) => date).filter((date) => date > day));
  const periods = periodsOf(reliefOn(fact ? addDays(fact, -1) : END_OF_TIME));
  // The months of a quarterly instalment can begin before the proof that reduces it.
  if (!hasOpen && periods.some((period) => isOpen(period, day))) return addDays(day, 1);
  const bounds = periods.flatMap(({ firstMonth, paymentMonth }) => [monthStart(firstMonth), monthEnd(paymentMonth)]);
  return earliest([fact, ...bounds.filter((date) => date > day)]);
}
