import { Decimal, shown, type DecimalString } from '../../kernel/decimal.js';
import { notAttested, type Attestations, type Condition } from './conditions.js';
import type { Exposure } from './deal.schemas.js';
import type { CapitalRules } from './parameters.js';
import type { InclusionFigures } from './pool.schemas.js';
import { centsOf, highest, isRetail, kept, shareOf, WeightedSum } from './tape.js';

export interface StsTest {
  readonly article: string;
  readonly met: boolean;
  readonly finding: string;
}

const valueOf = (exposure: Exposure): bigint => centsOf(exposure.exposureValue ?? exposure.amount);
const isOutstanding = ({ exposureValue, amount }: Exposure): boolean => /[1-9]/.test(exposureValue ?? amount);
const clientOf = (exposure: Exposure): string => exposure.groupId ?? exposure.obligorId ?? exposure.exposureId;
const isResidential = ({ assetClass }: Exposure): boolean => assetClass === 'residential_mortgage';
const isCommercial = ({ assetClass }: Exposure): boolean => assetClass === 'commercial_mortgage';

/** The largest share of the pool owed by a client that has an exposure among those just added. */
function obligorShare(tape: readonly Exposure[], added: readonly Exposure[]): Decimal {
  const owed = new Map<string, bigint>();
  let [total, largest] = [0n, 0n];
  for (const exposure of tape) {
    const [client, value] = [clientOf(exposure), valueOf(exposure)];
    total += value;
    if (!exposure.concentrationExempt) owed.set(client, (owed.get(client) ?? 0n) + value);
  }
  const tested = added.length === tape.length ? owed.values() : added.map((exposure) => owed.get(clientOf(exposure)));
  for (const value of tested) if (value !== undefined && value > largest) largest = value;
  return shareOf(largest, total);
}

function residentialWeight(tape: readonly Exposure[]): Decimal {
  const weighted = new WeightedSum();
  let total = 0n;
  for (const exposure of tape.filter(isResidential)) {
    total += valueOf(exposure);
    weighted.add(valueOf(exposure), exposure.saRiskWeight ?? '0');
  }
  return weighted.meanOver(total);
}

/** Art. 243 looks at the time of inclusion: each exposure is judged on the first tape, oldest first, that shows it. */
export function inclusionFigures(tapes: readonly (readonly Exposure[])[]): InclusionFigures {
  const seen = new Set<string>();
  const inclusions = tapes.map((tape, index) => {
    const added = tape.filter((exposure) => !seen.has(exposure.exposureId) && isOutstanding(exposure));
    if (index < tapes.length - 1) for (const { exposureId } of added) seen.add(exposureId);
    return { tape, added };
  });
  const included = inclusions.flatMap(({ added }) => added);
  const top = (which: (exposure: Exposure) => boolean): DecimalString =>
    kept(highest(new Set(included.filter(which).map(({ saRiskWeight }) => saRiskWeight))));
  const unsecured = (exposure: Exposure): boolean => !isResidential(exposure) && !isCommercial(exposure);
  const residential = included.filter(isResidential);
  const withMortgages = inclusions.filter(({ added }) => added.some(isResidential));
  return {
    obligorShare: kept(highest(inclusions.map(({ tape, added }) => obligorShare(tape, added)))),
    residentialWeight: kept(highest(withMortgages.map(({ tape }) => residentialWeight(tape)))),
    commercialWeight: top(isCommercial),
    retailWeight: top((exposure) => unsecured(exposure) && isRetail(exposure)),
    otherWeight: top((exposure) => unsecured(exposure) && !isRetail(exposure)),
    anyRetailWeight: top(isRetail),
    anyOtherWeight: top((exposure) => !isRetail(exposure)),
    loanToValue: kept(highest(new Set(residential.map(({ loanToValue }) => loanToValue)))),
    mortgages: !included.every(unsecured),
    withoutWeight: included.filter(({ saRiskWeight }) => saRiskWeight === undefined).length,
    withoutLoanToValue: residential.filter(({ loanToValue }) => loanToValue === undefined).length,
  };
}

function atMost(article: string, what: string, figure: DecimalString | Decimal, limit: DecimalString): StsTest {
  const value = new Decimal(figure);
  return { article, met: value.lte(limit), finding: `${what} is ${shown(value)}, for a limit of ${limit}` };
}

function complete(article: string, what: string, missing: number): StsTest[] {
  return missing === 0 ? [] : [{ article, met: false, finding: `Exposures with no ${what}: ${missing}` }];
}

/**
 * Art. 243. `facilityWeight` is the weight of a liquidity facility that covers all the paper, for an institution that
 * applies art. 248(3) or 265: it then stands in for the test of each exposure's weight.
 */
export function stsTests(
  pool: InclusionFigures | undefined,
  deal: { readonly abcp: boolean; readonly attested: Attestations; readonly facilityWeight?: Decimal },
  rules: CapitalRules,
): StsTest[] {
  const attestation = (article: string, condition: Condition): StsTest => {
    const met = deal.attested(condition);
    return { article, met, finding: met ? `${condition} is attested` : notAttested(condition) };
  };
  if (!pool) return [attestation('243', 'sts_criteria')];

  const concentration = (article: string): StsTest =>
    atMost(article, "The largest obligor's share", pool.obligorShare, rules.stsObligorShare);
  if (deal.abcp && deal.facilityWeight) {
    const facility = atMost('243(1)', "The liquidity facility's weight", deal.facilityWeight, rules.stsOtherWeight);
    return [facility, concentration('243(1)(b)')];
  }
  if (deal.abcp) {
    return [
      ...complete('243(1)(a)', 'standardised weight', pool.withoutWeight),
      atMost('243(1)(a)', 'The highest retail weight', pool.anyRetailWeight, rules.stsRetailWeight),
      atMost('243(1)(a)', 'The highest other weight', pool.anyOtherWeight, rules.stsOtherWeight),
      concentration('243(1)(b)'),
    ];
  }
  return [
    concentration('243(2)(a)'),
    ...complete('243(2)(b)', 'standardised weight', pool.withoutWeight),
    atMost('243(2)(b)(i)', 'The mean residential weight', pool.residentialWeight, rules.stsResidentialWeight),
    atMost('243(2)(b)(ii)', 'The highest commercial weight', pool.commercialWeight, rules.stsCommercialWeight),
    atMost('243(2)(b)(iii)', 'The highest retail weight', pool.retailWeight, rules.stsRetailWeight),
    atMost('243(2)(b)(iv)', 'The highest other weight', pool.otherWeight, rules.stsOtherWeight),
    ...(pool.mortgages ? [attestation('243(2)(c)', 'prior_liens_included')] : []),
    ...complete('243(2)(d)', 'loan-to-value ratio', pool.withoutLoanToValue),
    atMost('243(2)(d)', 'The highest loan-to-value ratio', pool.loanToValue, rules.stsLoanToValue),
  ];
}
