import { Decimal, fromPercent, ONE } from '../../kernel/decimal.js';
import type { CapitalRules } from './parameters.js';
import type { Rating } from './ratings.js';
import { atLeast, fullWeight, step, type Position, type Weighing } from './weighing.js';

/** Art. 263 and 264. `MT` is already held between one year and five. */
export function secErba(position: Position, rating: Rating, MT: Decimal, rules: CapitalRules): Weighing {
  const tables = position.sts ? rules.stsRatingTables : rules.ratingTables;
  const article = `${position.sts ? 264 : 263}(${rating.shortTerm ? 2 : 3})`;
  const creditQualityStep = rating.step;
  const entry = (rating.shortTerm ? tables.shortTerm : tables.longTerm)[creditQualityStep - 1];
  if (entry === undefined) return fullWeight(article, 'the rating is below the table', { creditQualityStep });
  if (typeof entry === 'number') {
    const riskWeight = fromPercent(String(entry));
    const lookUp = step(article, 'riskWeight = the short-term table', { creditQualityStep, riskWeight });
    return { riskWeight, bounds: [], working: [lookUp] };
  }

  const [senior1, senior5, nonSenior1, nonSenior5] = entry;
  const elapsed = MT.minus(rules.shortestMaturity).div(Decimal.sub(rules.longestMaturity, rules.shortestMaturity));
  const interpolated = (oneYear: number, fiveYears: number): Weighing => {
    const riskWeight = fromPercent(elapsed.times(fiveYears - oneYear).plus(oneYear));
    const formula = 'riskWeight = oneYearPct % + (fiveYearsPct - oneYearPct) % × (MT - 1) / 4';
    const figures = { creditQualityStep, oneYearPct: oneYear, fiveYearsPct: fiveYears, MT, riskWeight };
    return { riskWeight, bounds: [], working: [step(`${article}, 263(4)`, formula, figures)] };
  };
  const senior = interpolated(senior1, senior5);
  if (position.senior) return senior;

  const thin = interpolated(nonSenior1, nonSenior5);
  const T = position.detachment.minus(position.attachment);
  const riskWeight = thin.riskWeight.times(ONE.minus(Decimal.min(T, rules.maximumThickness)));
  const thickness = step('263(5)', `riskWeight = thin × (1 - min(T, ${rules.maximumThickness})), T = D - A`, {
    thin: thin.riskWeight,
    T,
    riskWeight,
  });
  const adjusted: Weighing = { riskWeight, bounds: [], working: [...thin.working, thickness] };
  return senior.riskWeight.gt(rules.floor)
    ? atLeast(adjusted, senior.riskWeight, 'senior_tranche_floor', '263(6)')
    : atLeast(adjusted, rules.floor, 'floor', '263(6)');
}
