import { getOrAdd } from '../../kernel/collections.js';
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

/** The powers of (1 + rate)^(1/12). A twelfth root costs as much as a hundred products, so each is taken once. */
class Growth {
  private readonly monthly: Decimal;
  private readonly means = new Map<number, Decimal>();
  private readonly powers = new Map<number, Decimal>();

  constructor(readonly ratePct: Decimal) {
    this.monthly = ratePct.div(100).plus(1).cbrt().sqrt().sqrt();
  }

  /** The mean of `count` successive powers from `first` on. A sum, as the annex's closed form fails at 0 %. */
  mean(first: number, count: number): Decimal {
    const fromZero = getOrAdd(this.means, count, () => {
      let sum = ZERO;
      for (let term = 0; term < count; term++) sum = sum.times(this.monthly).plus(ONE);
      return sum.div(count);
    });
    return fromZero.times(getOrAdd(this.powers, first, () => this.monthly.pow(first)));
  }
}

/** What has been worked out for a month's rates, which goes when they do. */
const curves = new WeakMap<MarketRates, { readonly rules: FundRules; readonly byYears: Map<number, Growth> }>();

/** The growth at Euribor 3 months is kept as that of a duration of zero. */
function growthOf(years: number, rates: MarketRates, rules: FundRules): Growth {
  let curve = curves.get(rates);
  if (curve?.rules !== rules) curves.set(rates, (curve = { rules, byYears: new Map() }));
  return getOrAdd(curve.byYears, years, () =>
    growthAt(years === 0 ? rates.euribor3mPct : discountRate(years, rates, rules)),
  );
}

// The runs of a forecast each have their own copy of the same rates.
const growths = new Memo<Growth>(8000);

function growthAt(ratePct: Decimal): Growth {
  return growths.get(ratePct.toString(), () => new Growth(ratePct));
}

/** Annex 1: what the lender loses by being repaid late. */
export function interestLoss(deferral: Deferral, rates: MarketRates, rules: FundRules): InterestLoss {
  const { deferred, months, carriedMonths, waitMonths, repaymentMonths } = deferral;
  const durationYears = Math.max(1, Math.round((waitMonths + rules.durationExtraMonths) / MONTHS_A_YEAR));
  const discount = growthOf(durationYears, rates, rules);
  const carriedValue = deferred.times(growthOf(0, rates, rules).mean(carriedMonths - months + 1, months));
  const repaidValue = deferred.times(discount.mean(1 - waitMonths - repaymentMonths, repaymentMonths));
  const loss = carriedValue.minus(repaidValue);
  return { durationYears, discountPct: discount.ratePct, carriedValue, repaidValue, loss };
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
