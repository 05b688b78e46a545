import { Decimal, ONE, type DecimalString } from '../../kernel/decimal.js';
import type { Explanation } from '../../kernel/explanation.js';
import { FULL_WEIGHT, type CapitalRules } from './parameters.js';
import type { IrbFigures, PoolFigures } from './pool.schemas.js';
import { simplifiedN, type Concentration, type SubPool } from './sec-irba.js';
import { kept } from './tape.js';
import { refusal, required } from './weighing.js';

/** A pool known by its ratios rather than by a tape. */
export interface PoolRatios extends Partial<Concentration> {
  readonly ksa?: DecimalString;
  readonly w?: DecimalString;
  readonly unknownShare?: DecimalString;
  readonly kirb?: DecimalString;
  readonly lgd?: DecimalString;
  readonly n?: DecimalString;
  readonly retail?: boolean;
  readonly irbShare?: DecimalString;
}

export interface PoolSummary extends PoolRatios {
  readonly amount: DecimalString;
  readonly expectedLoss?: DecimalString;
  readonly longestMaturity?: DecimalString;
}

/** N and LGD as they are given, or by the simplified method of art. 259(6) if C1 is. */
export function subPoolOf(
  ratios: PoolRatios,
  rules: CapitalRules,
  path: string,
): { subPool: SubPool; working: Explanation[] } {
  const { c1, retail = false } = ratios;
  const common = { retail, amount: '1', kirb: required(ratios.kirb, `${path}kirb`, '259(1)') };
  if (c1 === undefined) {
    const lgd = required(ratios.lgd, `${path}lgd`, '259(1)');
    return {
      subPool: { ...common, lgd, n: retail ? ratios.n : required(ratios.n, `${path}n`, '259(1)') },
      working: [],
    };
  }
  if (ratios.n !== undefined || ratios.lgd !== undefined) {
    throw refusal('invalid_value', `${path}c1`, '259(6)', 'replaces n and lgd: give one or the other');
  }
  const n = simplifiedN({ ...ratios, c1 }, rules, path);
  return { subPool: { ...common, lgd: rules.simplifiedLgd, n: kept(n.value) }, working: [n.explanation] };
}

function standardised(amount: Decimal, ksa: DecimalString): NonNullable<IrbFigures['rest']> {
  return { ksa, riskWeightedAmount: kept(amount.times(ksa).times(FULL_WEIGHT)), netValue: kept(amount) };
}

function irbFigures(summary: PoolSummary, rules: CapitalRules): IrbFigures {
  const { irbShare: share = '1', expectedLoss = '0', ksa } = summary;
  const { subPool } = subPoolOf(summary, rules, 'pool.');
  const value = Decimal.mul(summary.amount, share);
  const unexpectedLoss = value.times(subPool.kirb).minus(expectedLoss);
  if (value.isZero()) throw refusal('invalid_value', 'pool.irbShare', '259(7)', 'must be above zero');
  if (unexpectedLoss.isNegative()) {
    throw refusal('invalid_value', 'pool.expectedLoss', '255(3)', 'must not exceed the capital that kirb gives');
  }
  const others = ONE.minus(share).times(summary.amount);
  return {
    share,
    kirb: subPool.kirb,
    exposureValue: kept(value),
    riskWeightedAmount: kept(unexpectedLoss.times(FULL_WEIGHT)),
    expectedLoss,
    provisions: '0',
    subPools: [{ ...subPool, amount: kept(value) }],
    rest: standardised(others, others.isZero() ? '0' : required(ksa, 'pool.ksa', '259(7)')),
  };
}

export function figuresOfSummary(summary: PoolSummary, resecuritisation: boolean, rules: CapitalRules): PoolFigures {
  const { amount, ksa, unknownShare = '0', longestMaturity } = summary;
  const w = resecuritisation || ksa === undefined ? '0' : required(summary.w, 'pool.w', '261(2)');
  return {
    amount,
    exposureValue: amount,
    longestMaturity,
    holdsTranches: resecuritisation,
    sa:
      ksa === undefined
        ? undefined
        : {
            ...standardised(new Decimal(amount), ksa),
            unknownShare,
            subsets: [{ securitised: resecuritisation, amount, ksa, w }],
          },
    irb: summary.kirb === undefined ? undefined : irbFigures(summary, rules),
  };
}
