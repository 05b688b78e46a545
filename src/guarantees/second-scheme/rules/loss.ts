import { z } from 'zod';
import { Decimal, ZERO } from '../../../kernel/decimal.js';
import { explanationSchema } from '../../../kernel/explanation.js';
import { amountField } from '../../../kernel/fields.js';
import { Money, type Amount } from '../../../kernel/money.js';
import { notBelowZero, partRounder, totalOf } from '../../rules/amounts.js';
import { SECOND_SCHEME } from './parameters.js';

export interface OtherGuarantee {
  readonly cover: Amount;
  readonly pariPassu: boolean;
}

export interface Workout {
  readonly principal: Amount;
  readonly interest: Amount;
  readonly recoveries: Amount;
  readonly guarantees: readonly OtherGuarantee[];
}

export const loanLossSchema = z
  .object({
    loss: amountField.describe('What neither the borrower nor another guarantor pays'),
    stateShare: amountField,
    lenderShare: amountField,
    guarantors: z.array(z.object({ cover: amountField, pariPassu: z.boolean(), pays: amountField })),
    explanation: explanationSchema,
  })
  .meta({ id: 'SecondSchemeLoss' });
export type LoanLoss = z.infer<typeof loanLossSchema>;

/** 4.34, 4.11. `covered` is the part of the loan that the State guarantees, when that is not all of it. */
export function loanLoss(workout: Workout, covered?: { guaranteed: Amount; granted: Amount }): LoanLoss {
  const { principal, interest, recoveries, guarantees } = workout;
  const { stateRate } = SECOND_SCHEME;
  const unpaid = notBelowZero(Money.of(principal).plus(Money.of(interest)).minus(Money.of(recoveries)));
  const guarantors = guarantorPayments(unpaid.toDecimal(), guarantees);
  const otherGuarantors = totalOf(guarantors, ({ pays }) => pays);
  const loss = unpaid.minus(otherGuarantors);
  const inFull = loss.toDecimal().times(stateRate);
  const stateShare = Money.rounded(covered ? inFull.times(covered.guaranteed).div(covered.granted) : inFull);
  const part = covered ? ' × guaranteed / granted' : '';

  return {
    loss: loss.toString(),
    stateShare: stateShare.toString(),
    lenderShare: loss.minus(stateShare).toString(),
    guarantors,
    explanation: {
      article: 'Q&A 4.34',
      formula: `stateRate × max(0, principal + interest − recoveries − otherGuarantors)${part}`,
      inputs: { principal, interest, recoveries, otherGuarantors: otherGuarantors.toString(), ...covered },
      parameters: { stateRate },
    },
  };
}

/** Guarantees without the clause pay first, in the order given; those with it share what is left with the State. */
function guarantorPayments(unpaid: Decimal, guarantees: readonly OtherGuarantee[]): LoanLoss['guarantors'] {
  let left = unpaid;
  const paidFirst = guarantees.map(({ cover, pariPassu }) => {
    const pays = pariPassu ? ZERO : Decimal.min(cover, left);
    left = left.minus(pays);
    return pays;
  });
  const reachOf = ({ cover }: OtherGuarantee): Decimal => Decimal.min(cover, left);
  const reaches = guarantees
    .filter(({ pariPassu }) => pariPassu)
    .map(reachOf)
    .sort((a, b) => a.comparedTo(b));
  const round = partRounder();
  return guarantees.map((guarantee, index) => ({
    ...guarantee,
    pays: round(guarantee.pariPassu ? equalShares(reachOf(guarantee), reaches) : (paidFirst[index] ?? ZERO)).toString(),
  }));
}

/** Each layer up to `reach` is split equally among the State and the guarantors whose cover reaches it. */
function equalShares(reach: Decimal, reaches: readonly Decimal[]): Decimal {
  let [floor, pays] = [ZERO, ZERO];
  for (const [index, top] of reaches.entries()) {
    if (top.gt(reach)) break;
    pays = pays.plus(top.minus(floor).div(reaches.length - index + 1));
    floor = top;
  }
  return pays;
}
