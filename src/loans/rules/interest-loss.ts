import { ONE, ZERO, type Decimal } from '../../kernel/decimal.js';
import { Memo } from '../../kernel/memo.js';
import type { FundRules } from '../../parameters/rules/fund-rules.js';
import type { MarketRates } from '../../rates/rules/market-rates.js';

/** Sums deferred and repaid later, in the terms of annex 1. */
export interface Deferral {
  /** R. */
  readonly deferred: Decimal;
  /** Na. */
  readonly months: number;
  /** Dv - D1. */
  readonly carriedMonths: number;
  /** N. */
  readonly waitMonths: number;
  /** Nr. */
  readonly repaymentMonths: number;
}

export interface InterestLoss {
  /** D. */
  readonly durationYears: number;
  /** T4. */
  readonly discountPct: Decimal;
  /** VA. */
  readonly carriedValue: Decimal;
  /** VF. */
  readonly repaidValue: Decimal;
  /** VA - VF, unrounded. */
  readonly loss: Decimal;
}

const MONTHS_A_YEAR = 12;

// A twelfth root costs as much as a hundred products, and a book meets few distinct rates.
const monthlyFactors = new Memo<Decimal>(20_000);
const meanPowers = new Memo<Decimal>(20_000);
const powers = new Memo<Decimal>(50_000);

/** Annex 1: what the lender loses by being repaid late. */
export function interestLoss(deferral: Deferral, rates: MarketRates, rules: FundRules): InterestLoss {
  const { deferred, months, carriedMonths, waitMonths, repaymentMonths } = deferral;
  const durationYears = Math.max(1, Math.round((waitMonths + rules.durationExtraMonths) / MONTHS_A_YEAR));
  const discountPct = discountRate(durationYears, rates, rules);
  const carriedValue = deferred.times(meanGrowth(rates.euribor3mPct, carriedMonths - months + 1, months));
  const repaidValue = deferred.times(meanGrowth(discountPct, 1 - waitMonths - repaymentMonths, repaymentMonths));
  return { durationYears, discountPct, carriedValue, repaidValue, loss: carriedValue.minus(repaidValue) };
}

/** T4: a line from Euribor 1 year to the TME, and a gentler one beyond, plus the margin. */
function discountRate(years: number, { euribor12mPct, tmePct }: MarketRates, rules: FundRules): Decimal {
  const spread = tmePct.minus(euribor12mPct);
  const market =
    years < rules.tmeYears
      ? euribor12mPct.plus(spread.times(years - 1).div(rules.tmeYears - 1))
      : tmePct.plus(spread.times(years - rules.tmeYears).div(rules.longSlopeDivisor));
  return market.plus(rules.marginPct);
}

/** The mean of (1 + rate)^(k / 12) for `count` whole k from `first` on. A sum, as the closed form fails at 0 %. */
function meanGrowth(ratePct: Decimal, first: number, count: number): Decimal {
  const rate = ratePct.toString();
  const factor = monthlyFactors.get(rate, () => ratePct.div(100).plus(1).cbrt().sqrt().sqrt());
  const mean = meanPowers.get(`${rate} ${count}`, () => {
    let sum = ZERO;
    for (let term = 0; term < count; term++) sum = sum.times(factor).plus(ONE);
    return sum.div(count);
  });
  return mean.times(powers.get(`${rate} ${first}`, () => factor.pow(first)));
}
