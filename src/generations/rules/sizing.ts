import { range } from '../../kernel/collections.js';
import { Decimal, fromPercent, ONE, shown, type DecimalString } from '../../kernel/decimal.js';
import { explained, type Explained, type Figures } from '../../kernel/explanation.js';
import { Money, type Amount } from '../../kernel/money.js';
import { interestLoss } from '../../loans/rules/interest-loss.js';
import type { Portfolio } from '../../loans/rules/observation.js';
import { cite, type FundRules } from '../../parameters/rules/fund-rules.js';
import { showRates, type MarketRates } from '../../rates/rules/market-rates.js';
import type { Risk } from './hypotheses.js';

export const SIZING_KINDS = ['initial', 'corrected', 'first_revision', 'second_revision', 'extra'] as const;
export type SizingKind = (typeof SIZING_KINDS)[number];

export interface SizingBasis {
  readonly portfolio: Portfolio;
  readonly risk: Risk;
  readonly rates: MarketRates;
}

export interface YearCost {
  readonly year: number;
  /** The months of rights left when the year begins. */
  readonly stock: DecimalString;
  /** The months of relief expected in it. */
  readonly months: DecimalString;
  /** The subsidy for each of them. */
  readonly perMonth: DecimalString;
  readonly cost: Amount;
}

const YEAR = 12;
const NO_LOANS = { formula: 'No loan is running, so the figure is zero', inputs: { loans: 0 } };

/** The last year of the first rights: n + 8. */
export function restorationYear(generation: number, rules: FundRules): number {
  return generation + Math.floor(rules.restorationMonths / YEAR);
}

/** Annex 2: the cost of each year to come. There is no basis when no loan runs. */
export function yearlyCosts(
  generation: number,
  firstYear: number,
  basis: SizingBasis | undefined,
  rules: FundRules,
): Explained<YearCost[]> {
  if (!basis) return explained([], { article: '3-2, annex 2', ...NO_LOANS });
  const { portfolio, risk } = basis;
  const staying = ONE.minus(fromPercent(risk.prepaymentPct));
  let stock = new Decimal(portfolio.stock);
  const years = range(portfolio.years).map((offset): YearCost => {
    const year = firstYear + offset;
    if (offset > 0 && year === restorationYear(generation, rules) + 1) {
      stock = staying.pow(offset).times(rules.rightsMonths * portfolio.loans);
    }
    const opening = stock;
    const months = stock.times(yearlyRisk(basis)).times(risk.monthsPerPeriod).div(YEAR);
    const perMonth = subsidyPerMonth(basis, risk.monthsPerPeriod, portfolio.years - 1 - offset, rules);
    stock = stock.minus(months);
    const cost = Money.rounded(months.times(perMonth)).toString();
    return { year, stock: shown(opening), months: shown(months), perMonth: shown(perMonth), cost };
  });
  return explained(years, {
    article: '3-1, 3-2, annex 2',
    formula:
      'costToCome = Σ(j < L) months × perMonth; months = stock × p % × (1 + coe) × m / 12, taken from the stock ' +
      'each year; perMonth = max(VA − VF, subsidyFloor) / m, for m months of instalment × reductionPct % ' +
      'repaid after 12 × (L − 1 − j) months',
    inputs: {
      ...figuresOf(basis),
      m: risk.monthsPerPeriod,
      prepaymentPct: risk.prepaymentPct,
      costToCome: costFrom(firstYear, years).toString(),
    },
    parameters: cite(rules, 'subsidyFloor', 'marginPct', 'reductionPct', 'rightsMonths', 'restorationMonths'),
  });
}

/** The cost to come in a year: its own, and that of the later ones. */
export function costFrom(year: number, years: readonly YearCost[]): Money {
  return Money.sum(years.filter((line) => line.year >= year).map(({ cost }) => Money.of(cost)));
}

/** Art. 6-1 and annex 3: a year's subsidies if every period ran its whole length, and the level that they require. */
export function minimumLevel(
  basis: SizingBasis | undefined,
  rules: FundRules,
): Explained<{ maxSub: Money; minimum: Money }> {
  const article = '6-1, annex 3';
  if (!basis) return explained({ maxSub: Money.ZERO, minimum: Money.ZERO }, { article, ...NO_LOANS });
  const perMonth = subsidyPerMonth(basis, rules.rightsMonths, basis.portfolio.years - 1, rules);
  const maxSub = Money.rounded(yearlyRisk(basis).times(basis.portfolio.stock).times(perMonth));
  const minimum = maxSub.percent(rules.minimumLevelPct);
  return explained(
    { maxSub, minimum },
    {
      article,
      formula: 'maxSub = stock × p % × (1 + coe) × perMonth; minimum = maxSub × minimumLevelPct %',
      inputs: { ...figuresOf(basis), perMonth: shown(perMonth), maxSub: String(maxSub), minimum: String(minimum) },
      parameters: cite(rules, 'minimumLevelPct', 'subsidyFloor', 'marginPct', 'reductionPct', 'rightsMonths'),
    },
  );
}

function yearlyRisk({ risk, portfolio }: SizingBasis): Decimal {
  return fromPercent(risk.unemploymentPct).times(portfolio.coborrowers.plus(1));
}

/** Unrounded. */
function subsidyPerMonth(basis: SizingBasis, months: number, waitYears: number, rules: FundRules): Decimal {
  const deferred = basis.portfolio.instalment.times(months).times(fromPercent(rules.reductionPct));
  const deferral = { deferred, months, carriedMonths: months, repaymentMonths: months, waitMonths: waitYears * YEAR };
  return Decimal.max(interestLoss(deferral, basis.rates, rules).loss, rules.subsidyFloor).div(months);
}

function figuresOf({ portfolio, risk, rates }: SizingBasis): Figures {
  const { euribor3mPct: TR1, euribor12mPct: TR2, tmePct: TR3 } = showRates(rates);
  const { loans, stock, years: L } = portfolio;
  const [instalment, coe] = [shown(portfolio.instalment), shown(portfolio.coborrowers)];
  return { loans, stock, instalment, coe, L, p: risk.unemploymentPct, TR1, TR2, TR3 };
}
