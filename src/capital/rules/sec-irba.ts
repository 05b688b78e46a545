import { Decimal, ONE, sumOf, ZERO, type DecimalString } from '../../kernel/decimal.js';
import { explained, type Explained, type Explanation } from '../../kernel/explanation.js';
import type { CapitalRules, Coefficients } from './parameters.js';
import { supervisoryFormula } from './supervisory-formula.js';
import { after, atLeast, floorOf, refusal, step, type Position, type Weighing } from './weighing.js';

/** The retail or the non-retail IRB exposures of a pool. */
export interface SubPool {
  readonly retail: boolean;
  /** Nominal. */
  readonly amount: DecimalString;
  readonly kirb: DecimalString;
  readonly lgd: DecimalString;
  /** Plays no part in a retail p. */
  readonly n?: DecimalString;
}

export interface IrbCharge {
  /** Of the IRB exposures alone. */
  readonly kirb: DecimalString;
  readonly subPools: readonly SubPool[];
  /** For a mixed pool: d, and the KSA of the other exposures. */
  readonly mixed?: { readonly irbShare: DecimalString; readonly ksa: DecimalString };
}

function coefficientsOf({ retail, n }: SubPool, senior: boolean, rules: CapitalRules): Coefficients {
  const rank = senior ? 'senior' : 'nonSenior';
  if (retail) return rules.coefficients[`${rank}Retail`];
  return rules.coefficients[`${rank}${new Decimal(n ?? 1).gte(rules.granularFrom) ? 'Granular' : 'NonGranular'}`];
}

/** Art. 259(1) and 260. */
function subPoolP(subPool: SubPool, position: Position, MT: Decimal, rules: CapitalRules): Explained<Decimal> {
  const { kirb: KIRB, lgd: LGD, n: N, retail } = subPool;
  const [A, B, C, D, E] = coefficientsOf(subPool, position.senior, rules);
  const sum = Decimal.sum(A, Decimal.div(B, N ?? 1), Decimal.mul(C, KIRB), Decimal.mul(D, LGD), MT.times(E));
  const p = Decimal.max(rules.minimumP, position.sts ? sum.times(rules.stsFactor) : sum);
  const terms = 'A + B / N + C KIRB + D LGD + E MT';
  const formula = `p = max(${rules.minimumP}, ${position.sts ? `${rules.stsFactor} (${terms})` : terms})`;
  return explained(p, {
    ...step(position.sts ? '260' : '259(1)', formula, { retail, ...(N && { N }), KIRB, LGD, MT, p }),
    parameters: { A, B, C, D, E },
  });
}

/** Art. 259 and 260. */
export function secIrba(position: Position, charge: IrbCharge, maturity: Decimal, rules: CapitalRules): Weighing {
  const parts = charge.subPools.map((subPool) => ({
    size: new Decimal(subPool.amount),
    ...subPoolP(subPool, position, maturity, rules),
  }));
  const p = sumOf(parts.map(({ size, value }) => size.times(value))).div(sumOf(parts.map(({ size }) => size)));
  const steps: Explanation[] = parts.map(({ explanation }) => explanation);
  if (parts.length > 1) steps.push(step('259(2)', "p = the sub-pools' p, weighted by nominal size", { p }));

  let K = new Decimal(charge.kirb);
  if (charge.mixed) {
    const { irbShare: d, ksa: KSA } = charge.mixed;
    K = K.times(d).plus(ONE.minus(d).times(KSA));
    steps.push(step('259(7)', 'K = d KIRB + (1 - d) KSA', { d, KIRB: charge.kirb, KSA, K }));
  }
  const weighing = after(steps, supervisoryFormula(position, K, p, '259(1)'));
  return atLeast(weighing, floorOf(position, rules), 'floor', position.sts ? '260' : '259(1)');
}

/** The share of the largest exposure, and perhaps that of the m largest. */
export interface Concentration {
  readonly c1: DecimalString;
  readonly cm?: DecimalString;
  readonly m?: number;
}

/** Art. 259(6). With C1 alone, or m = 1, N is 1 / C1. `path` prefixes the fields that a refusal names. */
export function simplifiedN({ c1, cm, m }: Concentration, rules: CapitalRules, path: string): Explained<Decimal> {
  const refuse = (field: string, message: string): Error => refusal('invalid_value', path + field, '259(6)', message);
  const C1 = new Decimal(c1);
  if (C1.isZero() || C1.gt(rules.simplifiedLargestShare)) {
    throw refuse('c1', `must be above 0 and at most ${rules.simplifiedLargestShare} for the simplified method`);
  }
  if ((cm === undefined) !== (m === undefined)) throw refuse(cm === undefined ? 'cm' : 'm', 'cm and m go together');
  const [Cm, count] = [new Decimal(cm ?? c1), m ?? 1];
  if (Cm.lt(C1) || Cm.gt(C1.times(count))) throw refuse('cm', 'must be from c1 to m times c1');
  const LGD = rules.simplifiedLgd;
  if (count === 1) return explained(ONE.div(C1), step('259(6)', 'N = 1 / C1', { C1, LGD, N: ONE.div(C1) }));

  const rest = Decimal.max(ONE.minus(C1.times(count)), ZERO);
  const meanOfOthers = Cm.minus(C1).div(count - 1);
  const N = ONE.div(C1.times(Cm).plus(meanOfOthers.times(rest)));
  const formula = 'N = 1 / (C1 Cm + (Cm - C1) / (m - 1) × max(1 - m C1, 0))';
  return explained(N, step('259(6)', formula, { C1, Cm, m: count, LGD, N }));
}
