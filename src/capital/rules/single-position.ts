import type { PlainDate } from '../../kernel/dates.js';
import { Decimal, type DecimalString } from '../../kernel/decimal.js';
import type { Explained } from '../../kernel/explanation.js';
import { additionalWeight } from './caps.js';
import { readCashFlows, trancheMaturity, yearsLeft } from './maturity.js';
import { capitalRulesOn, type CapitalRules } from './parameters.js';
import { subPoolOf, type PoolRatios } from './pool-summary.js';
import { LOWEST_STEP, ratingOf, type Rating } from './ratings.js';
import { secErba } from './sec-erba.js';
import { secIrba } from './sec-irba.js';
import { secSa } from './sec-sa.js';
import { after, refusal, required, step, type Position, type Weighing } from './weighing.js';

/** One position, under a method that the user names. */
export interface SinglePosition extends PoolRatios {
  readonly date: PlainDate;
  readonly approach: 'SEC-IRBA' | 'SEC-SA' | 'SEC-ERBA';
  readonly attachment: DecimalString;
  readonly detachment: DecimalString;
  readonly senior: boolean;
  readonly sts?: boolean;
  readonly resecuritisation?: boolean;
  readonly maturity?: DecimalString;
  readonly legalMaturity?: DecimalString;
  readonly cashFlows?: string;
  readonly creditQualityStep?: number;
  readonly ratings?: string;
  readonly shortTerm?: boolean;
  readonly additionalRiskWeight?: DecimalString;
}

function maturityOf(input: SinglePosition, rules: CapitalRules): Explained<Decimal> {
  const { date } = input;
  const cashFlows = readCashFlows(input.cashFlows ?? '', date, 'cashFlows');
  const legal = yearsLeft(input.legalMaturity, undefined, date);
  if (cashFlows.length === 0 && !legal) required(input.maturity, 'maturity', '257');
  return trancheMaturity({ measured: yearsLeft(input.maturity, undefined, date), cashFlows, legal }, rules);
}

function ratingGiven({ ratings, creditQualityStep, shortTerm }: SinglePosition): Rating {
  if (ratings !== undefined) {
    if (creditQualityStep === undefined) return ratingOf(ratings, shortTerm, 'ratings');
    throw refusal('invalid_value', 'ratings', '263', 'give them or creditQualityStep, not both');
  }
  const given = required(creditQualityStep, 'creditQualityStep', '263');
  if (shortTerm && given > LOWEST_STEP.shortTerm) {
    throw refusal('invalid_value', 'creditQualityStep', '263(2)', 'must be from 1 to 4 for a short-term rating');
  }
  return { step: given, shortTerm: shortTerm ?? false };
}

function byApproach(input: SinglePosition, position: Position, rules: CapitalRules): Weighing {
  switch (input.approach) {
    case 'SEC-IRBA': {
      const { subPool, working } = subPoolOf(input, rules, '');
      const { irbShare = '1' } = input;
      if (new Decimal(irbShare).lt(rules.minimumIrbShare)) {
        throw refusal('invalid_value', 'irbShare', '258(1)(a)', `must be at least ${rules.minimumIrbShare}`);
      }
      const mixed = new Decimal(irbShare).lt(1) ? { irbShare, ksa: required(input.ksa, 'ksa', '259(7)') } : undefined;
      const maturity = maturityOf(input, rules);
      const charge = { kirb: subPool.kirb, subPools: [subPool], mixed };
      return after([...working, maturity.explanation], secIrba(position, charge, maturity.value, rules));
    }
    case 'SEC-SA': {
      const { resecuritisation: securitised = false, unknownShare = '0' } = input;
      const ksa = required(input.ksa, 'ksa', '261(2)');
      const w = securitised ? '0' : required(input.w, 'w', '261(2)');
      return secSa(position, { subsets: [{ securitised, amount: '1', ksa, w }], unknownShare }, securitised, rules);
    }
    case 'SEC-ERBA': {
      const rating = ratingGiven(input);
      if (rating.shortTerm) return secErba(position, rating, new Decimal(rules.shortestMaturity), rules);
      const maturity = maturityOf(input, rules);
      return after([maturity.explanation], secErba(position, rating, maturity.value, rules));
    }
  }
}

export function weighSinglePosition(input: SinglePosition): Weighing {
  const { senior, sts = false, additionalRiskWeight: imposed } = input;
  const [attachment, detachment] = [new Decimal(input.attachment), new Decimal(input.detachment)];
  if (attachment.gt(detachment)) throw refusal('invalid_value', 'attachment', '256', 'must not be above detachment');
  if (input.resecuritisation && input.approach !== 'SEC-SA') {
    throw refusal('invalid_value', 'approach', '254(6)', 'must be SEC-SA for a resecuritisation');
  }
  if (input.resecuritisation && sts) throw refusal('invalid_value', 'sts', '243', 'a resecuritisation cannot be STS');

  const weighing = byApproach(input, { attachment, detachment, senior, sts }, capitalRulesOn(input.date));
  if (imposed === undefined) return weighing;
  const before = weighing.riskWeight;
  const riskWeight = before.plus(additionalWeight(before, imposed));
  const total = step('247(6), 270a', 'riskWeight = min(before + imposed, 12.5)', { before, imposed, riskWeight });
  const capped = before.plus(imposed).gt(riskWeight) && !weighing.bounds.includes('full_weight');
  return {
    riskWeight,
    bounds: capped ? [...weighing.bounds, 'full_weight'] : weighing.bounds,
    working: [...weighing.working, total],
  };
}
