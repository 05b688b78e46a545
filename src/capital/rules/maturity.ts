import { daysBetween, isPlainDate, type PlainDate } from '../../kernel/dates.js';
import { Decimal, ONE, sumOf, ZERO, type DecimalString } from '../../kernel/decimal.js';
import { explained, type Explained } from '../../kernel/explanation.js';
import type { CapitalRules } from './parameters.js';
import { refusal, step } from './weighing.js';

const DAYS_A_YEAR = 365;
const CASH_FLOW = /^(\d{4}-\d\d-\d\d|\d{1,3}(?:\.\d{1,10})?)\s*:\s*(\d{1,15}(?:\.\d{1,2})?)$/;

/** A contractual payment of principal, interest or fees, `time` years from now. */
export interface CashFlow {
  readonly time: Decimal;
  readonly amount: Decimal;
}

/** What is known of a tranche's maturity, in years. The first that is present counts. */
export interface MaturityTerms {
  readonly measured?: Decimal;
  readonly cashFlows?: readonly CashFlow[];
  readonly legal?: Decimal;
}

/** The years left, from a number of years or a date. A day that has passed leaves none. */
export function yearsLeft(
  years: DecimalString | undefined,
  date: PlainDate | undefined,
  on: PlainDate,
): Decimal | undefined {
  if (date !== undefined) return Decimal.max(Decimal.div(daysBetween(on, date), DAYS_A_YEAR), ZERO);
  return years === undefined ? undefined : new Decimal(years);
}

/** Reads `WHEN:AMOUNT; ...`, where WHEN is a date or a number of years. Payments up to `on` are left out. */
export function readCashFlows(text: string, on: PlainDate, field: string): CashFlow[] {
  return text
    .split(';')
    .filter((entry) => entry.trim() !== '')
    .map((entry) => {
      const [, when = '', amount = ''] = CASH_FLOW.exec(entry.trim()) ?? [];
      const time = isPlainDate(when) ? yearsLeft(undefined, when, on) : /^[\d.]+$/.test(when) && new Decimal(when);
      if (time) return { time, amount: new Decimal(amount) };
      throw refusal('invalid_value', field, '257(1)(a)', `"${entry.trim()}" must read as 2027-06-30:100.00 or 1.5:100`);
    })
    .filter(({ time, amount }) => time.gt(0) && amount.gt(0));
}

/** Art. 257. A maturity that is not known is taken at the ceiling, which never lowers a weight. */
export function trancheMaturity(
  { measured, cashFlows, legal }: MaturityTerms,
  rules: CapitalRules,
): Explained<Decimal> {
  const held = (article: string, formula: string, years: Decimal): Explained<Decimal> => {
    const MT = years.clamp(rules.shortestMaturity, rules.longestMaturity);
    const range = `held between ${rules.shortestMaturity} and ${rules.longestMaturity}`;
    return explained(MT, step(article, `MT = ${formula}, ${range}`, { years, MT }));
  };
  if (measured) return held('257(2)', 'years', measured);
  if (cashFlows?.length) {
    const weighted = sumOf(cashFlows.map(({ time, amount }) => time.times(amount)));
    return held('257(1)(a)', 'Σ t CF / Σ CF', weighted.div(sumOf(cashFlows.map(({ amount }) => amount))));
  }
  if (legal) {
    const formula = `1 + ${rules.legalMaturityFactor} (${legal.toDecimalPlaces(6).toString()} - 1)`;
    return held('257(1)(b)', formula, legal.minus(ONE).times(rules.legalMaturityFactor).plus(ONE));
  }
  const MT = new Decimal(rules.longestMaturity);
  return explained(MT, step('257(2)', 'MT = the ceiling, as no maturity is given', { MT }));
}

/**
 * (t - t*) / (T - t*) of art. 252 and 239(3): 1 without a mismatch, and 0 for protection that ends within three months,
 * which also settles T = t*.
 */
export function matchedShare(protection: Decimal, exposure: Decimal, rules: CapitalRules): Explained<Decimal> {
  const T = Decimal.min(exposure, rules.mismatchHorizon);
  const { shortestProtection } = rules;
  const matched = protection.gte(T)
    ? ONE
    : protection.lte(shortestProtection)
      ? ZERO
      : protection.minus(shortestProtection).div(T.minus(shortestProtection));
  const formula = `matched = (t - ${shortestProtection}) / (T - ${shortestProtection}), held between 0 and 1`;
  return explained(matched, step('252', formula, { t: protection, T, matched }));
}
