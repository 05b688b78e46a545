import { z } from 'zod';
import { Decimal, shown, ZERO, type DecimalString } from '../../../kernel/decimal.js';
import { explanationSchema } from '../../../kernel/explanation.js';
import { amountField, decimalField } from '../../../kernel/fields.js';
import { Money, type Amount } from '../../../kernel/money.js';
import { reasonsAmong, reasonSchema } from '../../rules/reason.js';
import { PGE_RULES } from './parameters.js';

export interface PgeBalances {
  readonly outstanding: Amount;
  readonly initialRate: DecimalString;
  readonly advance: Amount;
  readonly writtenOff: Amount;
  readonly performing: boolean;
}

export const residualGuaranteeSchema = z
  .object({
    residualRate: decimalField.nullable().describe('To four decimals, never rounded up into a band; null once repaid'),
    eligible: z.boolean().describe('Whether the Banque de France takes the loan as collateral'),
    band: decimalField.nullable().describe('What field 22, GUARANTEED_AMNT, declares; null if ineligible'),
    reasons: z.array(reasonSchema).describe('Why it is ineligible'),
    netAdvance: amountField.describe('The part of the advance that is not final, owed back to the State at term'),
    eligibleDownTo: amountField
      .nullable()
      .describe('The least outstanding amount at which a performing loan is eligible; null if none is'),
    bandDownTo: amountField.nullable().describe('The least outstanding amount that keeps the present band'),
    explanation: explanationSchema,
  })
  .meta({ id: 'PgeResidualGuarantee' });
export type ResidualGuarantee = z.infer<typeof residualGuaranteeSchema>;

export function residualGuarantee(balances: PgeBalances): ResidualGuarantee {
  const { outstanding, initialRate, advance, writtenOff, performing } = balances;
  const { from, article, bands, eligibleFrom } = PGE_RULES;
  const netAdvance = Decimal.max(ZERO, new Decimal(advance).minus(new Decimal(writtenOff).times(initialRate)));
  const nominal = new Decimal(outstanding);
  const rate = nominal.isZero() ? undefined : nominal.times(initialRate).minus(netAdvance).div(nominal);
  const reasons = reasonsAmong([
    [!rate, 'nothing_outstanding', article, 'Nothing is outstanding.'],
    [!!rate && !performing, 'in_default', article, 'The loan is in default.'],
    [!!rate?.lt(eligibleFrom), 'rate_too_low', article, `The residual rate is below ${inPercent(eligibleFrom)}.`],
  ]);
  const band = reasons.length === 0 ? bands.find((floor) => rate?.gte(floor)) : undefined;

  return {
    residualRate: rate ? declaredRate(rate) : null,
    eligible: band !== undefined,
    band: band ?? null,
    reasons,
    netAdvance: Money.rounded(netAdvance).toString(),
    eligibleDownTo: leastOutstanding(netAdvance, initialRate, eligibleFrom),
    bandDownTo: band === undefined ? null : leastOutstanding(netAdvance, initialRate, band),
    explanation: {
      article,
      formula: '(outstanding × initialRate − max(0, advance − writtenOff × initialRate)) / outstanding',
      inputs: { outstanding, initialRate, advance, writtenOff, performing, ...(rate && { unrounded: shown(rate) }) },
      parameters: { from, eligibleFrom, bands: bands.join(', ') },
    },
  };
}

export function inPercent(ratio: DecimalString): string {
  return `${new Decimal(ratio).times(100).toString()} %`;
}

/** The note's bands end at 79.99 % and 89.99 %: a rate just under a band must not read as that band. */
function declaredRate(rate: Decimal): DecimalString {
  const nearest = rate.toDecimalPlaces(4);
  const crosses = PGE_RULES.bands.some((floor) => rate.lt(floor) && nearest.gte(floor));
  return (crosses ? rate.toDecimalPlaces(4, Decimal.ROUND_DOWN) : nearest).toString();
}

/** The rate is initialRate − netAdvance / outstanding, so it falls as the loan is repaid. */
function leastOutstanding(netAdvance: Decimal, initialRate: DecimalString, floor: DecimalString): Amount | null {
  if (netAdvance.isZero()) return Money.ZERO.toString();
  const margin = new Decimal(initialRate).minus(floor);
  return margin.isZero() ? null : netAdvance.div(margin).toFixed(2, Decimal.ROUND_UP);
}
