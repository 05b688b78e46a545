import { Decimal, ONE, sumOf, type DecimalString } from '../../kernel/decimal.js';
import { explained, type Explained, type Explanation } from '../../kernel/explanation.js';
import type { CapitalRules } from './parameters.js';
import { supervisoryFormula } from './supervisory-formula.js';
import { after, atLeast, floorOf, fullWeight, step, type Position, type Weighing } from './weighing.js';

/** Exposures whose delinquency status is known. Only a re-securitisation has two such subsets. */
export interface SaSubset {
  /** Whether they are themselves securitisation tranches. */
  readonly securitised: boolean;
  /** Nominal. */
  readonly amount: DecimalString;
  readonly ksa: DecimalString;
  readonly w: DecimalString;
}

export interface SaCharge {
  readonly subsets: readonly SaSubset[];
  readonly unknownShare: DecimalString;
}

/** Art. 261(2), with W = 0 for tranches under art. 269(1)(a). */
function subsetKa({ securitised, ksa: KSA, w: W }: SaSubset, rules: CapitalRules): Explained<Decimal> {
  if (securitised) {
    return explained(new Decimal(KSA), step('269(1)(a)', 'KA = KSA, as W = 0 for tranches', { KSA, KA: KSA }));
  }
  const KA = ONE.minus(W).times(KSA).plus(Decimal.mul(W, rules.defaultedCharge));
  return explained(KA, step('261(2)', `KA = (1 - W) KSA + ${rules.defaultedCharge} W`, { KSA, W, KA }));
}

/** Art. 261, 262 and 269. */
export function secSa(position: Position, charge: SaCharge, resecuritisation: boolean, rules: CapitalRules): Weighing {
  const x = new Decimal(charge.unknownShare);
  if (x.gt(rules.maximumUnknownShare)) {
    return fullWeight('261(2)', `the delinquency status is unknown for more than ${rules.maximumUnknownShare}`, { x });
  }

  const parts = charge.subsets.map((subset) => ({ size: new Decimal(subset.amount), ...subsetKa(subset, rules) }));
  const steps: Explanation[] = parts.map(({ explanation }) => explanation);
  const known = sumOf(parts.map(({ size, value }) => size.times(value))).div(sumOf(parts.map(({ size }) => size)));
  if (parts.length > 1) steps.push(step('269(4)', "KA = the subsets' KA, weighted by nominal size", { KA: known }));
  const KA = ONE.minus(x).times(known).plus(x);
  if (!x.isZero()) steps.push(step('261(2)', 'KA = (1 - x) known + x', { x, known, KA }));

  const [p, floor, article] = resecuritisation
    ? [rules.resecuritisationP, rules.resecuritisationFloor, '269(1)']
    : position.sts
      ? [rules.stsFactor, floorOf(position, rules), '262']
      : [rules.standardisedP, rules.floor, '261(1)'];
  return atLeast(after(steps, supervisoryFormula(position, KA, new Decimal(p), '261(1)')), floor, 'floor', article);
}
