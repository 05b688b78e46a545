import { Decimal, ONE, ZERO, type DecimalString } from '../../kernel/decimal.js';
import { Money } from '../../kernel/money.js';
import type { Exposure } from './deal.schemas.js';
import { CAPITAL_RATIO } from './parameters.js';
import type { IrbFigures, PoolFigures } from './pool.schemas.js';
import { refusal, required } from './weighing.js';

/** A pool's figure as it is stored. An assessment starts from these, so a replay gives the same cent. */
export function kept(value: Decimal): DecimalString {
  return value.toDecimalPlaces(20).toString();
}

export function centsOf(amount: string | undefined): bigint {
  return amount === undefined ? 0n : Money.of(amount).cents;
}

export function euros(cents: bigint): Decimal {
  return Money.ofCents(cents).toDecimal();
}

export function shareOf(part: bigint, whole: bigint): Decimal {
  return whole === 0n ? ZERO : euros(part).div(euros(whole));
}

export function isRetail({ retail, assetClass }: Exposure): boolean {
  return retail ?? (assetClass === 'retail' || assetClass === 'residential_mortgage');
}

/** The most decimals that a ratio's field admits. */
const RATIO_PLACES = 30;

/** Σ amount × ratio, exact, in whole numbers: a tape has too many rows for a `Decimal` each. */
export class WeightedSum {
  private scaled = 0n;

  add(cents: bigint, ratio: DecimalString): void {
    const [whole = '', fraction = ''] = ratio.split('.');
    this.scaled += cents * BigInt(whole + fraction.padEnd(RATIO_PLACES, '0'));
  }

  total(): Decimal {
    return new Decimal(`${this.scaled}e-${RATIO_PLACES + 2}`);
  }

  meanOver(cents: bigint): Decimal {
    return cents === 0n ? ZERO : this.total().div(euros(cents));
  }
}

/** An exposure's amounts, in cents. */
interface Amounts {
  readonly nominal: bigint;
  readonly value: bigint;
  readonly provisions: bigint;
}

class SaTotals {
  nominal = 0n;
  value = 0n;
  defaulted = 0n;
  complete = true;
  private provisions = 0n;
  private readonly gross = new WeightedSum();
  private readonly provided = new WeightedSum();

  add({ saRiskWeight, status }: Exposure, { nominal, value, provisions }: Amounts): void {
    this.nominal += nominal;
    this.value += value;
    this.provisions += provisions;
    if (status === 'defaulted') this.defaulted += nominal;
    if (saRiskWeight === undefined) this.complete = false;
    else this.gross.add(value, saRiskWeight);
    if (saRiskWeight !== undefined && provisions > 0n) this.provided.add(provisions, saRiskWeight);
  }

  /** Art. 255(6): KSA ignores provisions. The caps do not, as they weigh the pool as if it were not securitised. */
  figures(): NonNullable<IrbFigures['rest']> {
    return {
      ksa: kept(this.gross.meanOver(this.value).times(CAPITAL_RATIO)),
      riskWeightedAmount: kept(this.gross.total().minus(this.provided.total())),
      netValue: kept(euros(this.value - this.provisions)),
    };
  }
}

class IrbTotals {
  nominal = 0n;
  value = 0n;
  provisions = 0n;
  expectedLoss = 0n;
  private readonly weighted = new WeightedSum();
  private readonly dilution = new WeightedSum();
  private readonly lgd = new WeightedSum();
  private readonly obligors = new Map<string, bigint>();

  add(exposure: Exposure, weight: DecimalString, { nominal, value, provisions }: Amounts): void {
    this.nominal += nominal;
    this.value += value;
    this.provisions += provisions;
    this.expectedLoss += centsOf(exposure.expectedLoss);
    this.weighted.add(value, weight);
    this.lgd.add(value, exposure.lgd ?? '1');
    if (exposure.dilutionCharge !== undefined) this.dilution.add(value, exposure.dilutionCharge);
    const obligor = exposure.obligorId ?? exposure.exposureId;
    this.obligors.set(obligor, (this.obligors.get(obligor) ?? 0n) + value);
  }

  riskWeightedAmount(): Decimal {
    return this.weighted.total().plus(this.dilution.total().div(CAPITAL_RATIO));
  }

  /** Art. 255(2), (3) and (5): unexpected loss, expected loss and dilution. */
  capital(): Decimal {
    return this.riskWeightedAmount().times(CAPITAL_RATIO).plus(euros(this.expectedLoss));
  }

  /** Art. 259(4) and (5). Dilution counts as an LGD of 100 %, weighted by its share of the capital. */
  subPool(retail: boolean): IrbFigures['subPools'][number] {
    let squares = 0n;
    for (const value of this.obligors.values()) squares += value * value;
    const capital = this.capital();
    const diluted = capital.isZero() ? ZERO : this.dilution.total().div(capital);
    return {
      retail,
      amount: kept(euros(this.nominal)),
      kirb: kept(Decimal.min(capital.div(euros(this.value)), ONE)),
      lgd: kept(this.lgd.meanOver(this.value).times(ONE.minus(diluted)).plus(diluted)),
      n: kept(shareOf(this.value * this.value, squares)),
    };
  }
}

/** What a row's schema cannot see. `path` prefixes the field that a refusal names. */
export function checkExposure(exposure: Exposure, path: string): void {
  const value = centsOf(exposure.exposureValue ?? exposure.amount);
  for (const field of ['provisions', 'expectedLoss'] as const) {
    if (centsOf(exposure[field]) > value) {
      throw refusal('invalid_value', path + field, '255', 'must not exceed the exposure value');
    }
  }
  if (value > 0n && centsOf(exposure.amount) === 0n) {
    throw refusal('invalid_value', `${path}amount`, '256', 'must be above zero if there is an exposure value');
  }
  if (exposure.irbRiskWeight === undefined) return;
  required(exposure.expectedLoss, `${path}expectedLoss`, '255(3)');
  required(exposure.lgd, `${path}lgd`, '259(5)');
}

function irbFigures(parts: readonly [IrbTotals, IrbTotals], rest: SaTotals): IrbFigures | undefined {
  const [retail, other] = parts;
  const value = retail.value + other.value;
  if (value === 0n) return undefined;
  return {
    share: kept(shareOf(value, value + rest.value)),
    kirb: kept(Decimal.min(retail.capital().plus(other.capital()).div(euros(value)), ONE)),
    exposureValue: kept(euros(value)),
    riskWeightedAmount: kept(retail.riskWeightedAmount().plus(other.riskWeightedAmount())),
    expectedLoss: kept(euros(retail.expectedLoss + other.expectedLoss)),
    provisions: kept(euros(retail.provisions + other.provisions)),
    subPools: parts.filter((part) => part.value > 0n).map((part) => part.subPool(part === retail)),
    rest: rest.complete ? rest.figures() : undefined,
  };
}

/** Art. 255, 259(4) and (5) and 261(2), in one pass over exposures that `checkExposure` has accepted. */
export function summariseTape(tape: readonly Exposure[], field: string): PoolFigures {
  const [whole, known, tranches, rest] = [new SaTotals(), new SaTotals(), new SaTotals(), new SaTotals()] as const;
  const irb = [new IrbTotals(), new IrbTotals()] as const;
  const maturities = new Set<DecimalString | undefined>();

  for (const exposure of tape) {
    const nominal = centsOf(exposure.amount);
    if (nominal === 0n) continue;
    const value = exposure.exposureValue === undefined ? nominal : centsOf(exposure.exposureValue);
    const amounts = { nominal, value, provisions: centsOf(exposure.provisions) };
    whole.add(exposure, amounts);
    if (exposure.assetClass === 'securitisation') tranches.add(exposure, amounts);
    else if (exposure.status === 'performing' || exposure.status === 'defaulted') known.add(exposure, amounts);
    if (exposure.irbRiskWeight === undefined) rest.add(exposure, amounts);
    else irb[isRetail(exposure) ? 0 : 1].add(exposure, exposure.irbRiskWeight, amounts);
    maturities.add(exposure.maturity);
  }
  if (whole.value === 0n) throw refusal('empty_pool', field, '255', 'has nothing outstanding');

  const subsets = [known, tranches]
    .filter(({ nominal }) => nominal > 0n)
    .map((subset) => ({
      securitised: subset === tranches,
      amount: kept(euros(subset.nominal)),
      ksa: subset.figures().ksa,
      w: subset === tranches ? '0' : kept(shareOf(subset.defaulted, subset.nominal)),
    }));
  const unknownShare = kept(shareOf(whole.nominal - known.nominal - tranches.nominal, whole.nominal));
  return {
    exposures: tape.length,
    amount: kept(euros(whole.nominal)),
    exposureValue: kept(euros(whole.value)),
    longestMaturity: maturities.has(undefined) ? undefined : kept(highest(maturities)),
    holdsTranches: tranches.nominal > 0n,
    sa: whole.complete ? { ...whole.figures(), unknownShare, subsets } : undefined,
    irb: irbFigures(irb, rest),
  };
}

/** Zero if there is none. */
export function highest(values: Iterable<DecimalString | Decimal | undefined>): Decimal {
  let top = ZERO;
  for (const value of values) if (value !== undefined && top.lt(value)) top = new Decimal(value);
  return top;
}
