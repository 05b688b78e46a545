import { monthEnd, monthNumber, monthOf, shiftMonth, type Month, type PlainDate } from '../../kernel/dates.js';
import { Decimal, shown } from '../../kernel/decimal.js';
import type { Explanation } from '../../kernel/explanation.js';
import { Money, type Amount } from '../../kernel/money.js';
import { cite, type FundRules, type RulesOn } from '../../parameters/rules/fund-rules.js';
import { showRates, type MarketRates, type RateSource } from '../../rates/rules/market-rates.js';
import { DueDates } from './due-dates.js';
import { interestLoss } from './interest-loss.js';
import { factsUpTo } from './loan-facts.js';
import { periodsOf } from './periods.js';
import type { Relief } from './relief.js';

/** All that a period's subsidy depends on, rates and parameters aside. */
export interface SubsidyBasis {
  readonly firstMonth: Month;
  readonly months: number;
  readonly deferred: Amount;
  readonly paymentMonth: Month;
  /** N. */
  readonly waitMonths: number;
  /** Nr. */
  readonly repaymentMonths: number;
  /** Whether it resumes the period before it, and so shares its floor. */
  readonly resumes: boolean;
}

export interface Subsidy {
  readonly basis: SubsidyBasis;
  readonly loss: Money;
  readonly amount: Money;
  readonly explain: () => Explanation;
}

/** The losses and subsidies of the earlier periods of a chain. */
interface Chain {
  readonly losses: Money;
  readonly subsidies: Money;
}

const NEW_CHAIN: Chain = { losses: Money.ZERO, subsidies: Money.ZERO };

/** The periods whose subsidy is due by the end of `horizon`, or all of them. */
export function subsidyBases(relief: Relief, horizon?: PlainDate): SubsidyBasis[] {
  const { facts, dues, rules } = relief;
  const periods = periodsOf(relief).filter(({ paymentMonth }) => !horizon || paymentMonth <= monthOf(horizon));
  return periods.map(({ firstMonth, months, deferred, paymentMonth, afterPas }, index) => {
    const together = periods.slice(0, index + 1).filter((period) => period.afterPas === afterPas);
    const before = together.at(-2);
    const prepaid = dues.prepaidOn !== undefined && monthOf(dues.prepaidOn) <= paymentMonth;
    // A term that changes after the month of payment leaves the subsidy as it was booked.
    const duesThen = facts.changes.length > 0 ? new DueDates(factsUpTo(facts, monthEnd(paymentMonth))) : dues;
    const wait = monthNumber(duesThen.repaymentStart(afterPas)) - monthNumber(paymentMonth);
    return {
      firstMonth,
      months,
      deferred: deferred.toString(),
      paymentMonth,
      waitMonths: prepaid ? 0 : Math.max(0, wait),
      repaymentMonths: prepaid ? 1 : together.reduce((sum, period) => sum + period.months, 0),
      resumes: before !== undefined && firstMonth <= shiftMonth(before.paymentMonth, rules.resumeMonths),
    };
  });
}

export function sameBasis(a: SubsidyBasis, b: SubsidyBasis): boolean {
  return (
    a.firstMonth === b.firstMonth &&
    a.months === b.months &&
    a.deferred === b.deferred &&
    a.waitMonths === b.waitMonths &&
    a.repaymentMonths === b.repaymentMonths &&
    a.resumes === b.resumes
  );
}

/** Art. 2: each period's subsidy, at the rates of the month before it began. */
export function subsidiesOf(bases: readonly SubsidyBasis[], rates: RateSource, rulesOn: RulesOn): Subsidy[] {
  let chain = NEW_CHAIN;
  return bases.map((basis) => {
    if (!basis.resumes) chain = NEW_CHAIN;
    const market = rates.over([shiftMonth(basis.firstMonth, -1)]);
    const subsidy = subsidyOf(basis, market, rulesOn(monthEnd(basis.paymentMonth)), chain);
    chain = { losses: chain.losses.plus(subsidy.loss), subsidies: chain.subsidies.plus(subsidy.amount) };
    return subsidy;
  });
}

/** A chain of periods earns the floor once, so that a suspension gains nothing. */
export function subsidyOf(basis: SubsidyBasis, rates: MarketRates, rules: FundRules, chain = NEW_CHAIN): Subsidy {
  const carriedMonths = monthNumber(basis.paymentMonth) - monthNumber(basis.firstMonth);
  const { months, waitMonths, repaymentMonths } = basis;
  const deferred = new Decimal(basis.deferred);
  const working = interestLoss({ deferred, months, carriedMonths, waitMonths, repaymentMonths }, rates, rules);
  const loss = Money.rounded(working.loss);
  const amount = Money.max(chain.losses.plus(loss), Money.of(rules.subsidyFloor)).minus(chain.subsidies);
  const explain = (): Explanation => {
    const { euribor3mPct: TR1, euribor12mPct: TR2, tmePct: TR3 } = showRates(rates);
    const earlier = { earlierLosses: String(chain.losses), earlierSubsidies: String(chain.subsidies) };
    return {
      article: '2, annex 1',
      formula: [
        working.durationYears < rules.tmeYears
          ? 'T4 = marginPct + TR2 + (TR3 − TR2) × (D − 1) / (tmeYears − 1)'
          : 'T4 = marginPct + TR3 + (TR3 − TR2) × (D − tmeYears) / longSlopeDivisor',
        'VA = Σ(k < Na) R / Na × (1 + TR1 %)^((carried − k) / 12)',
        'VF = Σ(k < Nr) R / Nr × (1 + T4 %)^(−(N + k) / 12)',
        'loss = VA − VF',
        basis.resumes
          ? 'subsidy = max(earlierLosses + loss, subsidyFloor) − earlierSubsidies'
          : 'subsidy = max(loss, subsidyFloor)',
      ].join('; '),
      inputs: {
        R: basis.deferred,
        Na: basis.months,
        N: basis.waitMonths,
        Nr: basis.repaymentMonths,
        carried: carriedMonths,
        TR1,
        TR2,
        TR3,
        D: working.durationYears,
        T4: shown(working.discountPct),
        VA: shown(working.carriedValue),
        VF: shown(working.repaidValue),
        loss: String(loss),
        subsidy: String(amount),
        ...(basis.resumes && earlier),
      },
      parameters: cite(rules, 'subsidyFloor', 'marginPct', 'tmeYears', 'longSlopeDivisor'),
    };
  };
  return { basis, loss, amount, explain };
}
