import { z } from 'zod';
import { groupBy } from '../../../kernel/collections.js';
import type { PlainDate } from '../../../kernel/dates.js';
import { explanationSchema } from '../../../kernel/explanation.js';
import { amountField, dateField, idField } from '../../../kernel/fields.js';
import { Money } from '../../../kernel/money.js';
import type { FirstLoan } from '../../first-scheme/rules/loan.js';
import { totalOf } from '../../rules/amounts.js';
import { belgianGrantFields } from '../../rules/fields.js';
import { reasonsAmong, reasonSchema, type Reason } from '../../rules/reason.js';
import { allocate, type Allocation } from './allocation.js';
import { groupCap, lenderEnvelope, type LenderFigures } from './ceilings.js';
import { groupPositions, type GroupPosition } from './groups.js';
import { secondLife, type SecondHistory } from './life.js';
import { loanLoss, loanLossSchema } from './loss.js';
import { callDeadline } from './parameters.js';
import { premium } from './premium.js';
import { borrowerReductions, forbiddenTransfers } from './reductions.js';

export const COVERS = ['full', 'partial', 'none', 'forfeited'] as const;

export const secondLoanSchema = z
  .object({
    ...belgianGrantFields,
    groupId: idField,
    cover: z.enum(COVERS).describe('forfeited: guaranteed at the grant, but its loss no longer counts'),
    reasons: z.array(reasonSchema).describe('Why the cover is not full'),
    guaranteedPrincipal: amountField.describe("What it takes of the envelope and of the group's cap"),
    refinanced: amountField.describe('The first-scheme principal that it takes over'),
    groupCap: amountField.describe('From the figures declared with this loan'),
    dueDate: dateField.describe('The maturity, moved by forbearance'),
    premium: amountField,
    premiumPaid: amountField,
    status: z.enum(['performing', 'in_default', 'exhausted']).describe('The loss is an estimate until exhausted'),
    workout: loanLossSchema.optional().describe('Present in default'),
    explanations: z.object({ groupHeadroom: explanationSchema, premium: explanationSchema }),
  })
  .meta({ id: 'SecondSchemeLoan' });
export type SecondLoan = z.infer<typeof secondLoanSchema>;

export const secondPortfolioSchema = z
  .object({
    lenderId: idField,
    date: dateField,
    envelope: amountField.nullable().describe("null until the lender's market share is recorded"),
    guaranteedPrincipal: amountField,
    envelopeLeft: amountField.nullable(),
    loanCount: z.int().describe('Loans guaranteed in whole or in part at their grant'),
    excludedCount: z.int(),
    premium: amountField,
    premiumPaid: amountField,
    loss: amountField.describe('On the guaranteed loans, estimates included'),
    stateShare: amountField.describe('Estimates included'),
    claimable: amountField.describe("The State's share of final losses, once the guarantee is called"),
    callDeadline: dateField,
    calledOn: dateField.nullable(),
    callStatus: z.enum(['open', 'called', 'lapsed']),
    explanations: z.object({ envelope: explanationSchema.optional(), callDeadline: explanationSchema }),
  })
  .meta({ id: 'SecondSchemePortfolio' });
export type SecondPortfolio = z.infer<typeof secondPortfolioSchema>;

/** One lender's facts up to a date. */
export interface SecondBook {
  readonly lenderId: string;
  readonly date: PlainDate;
  readonly lender: LenderFigures | undefined;
  readonly calledOn: PlainDate | undefined;
  readonly firstPortfolio: readonly FirstLoan[];
  readonly loans: readonly SecondHistory[];
}

export interface Assessment {
  readonly groups: readonly GroupPosition[];
  readonly portfolio: SecondPortfolio;
  /** In the order of their grant. */
  readonly loans: readonly SecondLoan[];
}

export function assess({ lenderId, date, lender, calledOn, firstPortfolio, loans: histories }: SecondBook): Assessment {
  const firstScheme = totalOf(firstPortfolio, (loan) => loan.principal);
  const envelope = lender && lenderEnvelope(lender, firstScheme);
  const deadline = callDeadline(date);
  const lapsed = calledOn === undefined && date > deadline.value;
  const lapse = reasonsAmong([
    [lapsed, 'not_called', 'Q&A 4.10', `The guarantee was not called by ${deadline.value}.`],
  ]);

  const allocations = allocate(histories, firstPortfolio, envelope?.value);
  const served = allocations.filter(({ guaranteed }) => guaranteed.isPositive());
  const byBorrower = groupBy(served, ({ grant }) => grant.borrowerId);
  const reductions = new Map([...byBorrower].map(([borrowerId, own]) => [borrowerId, borrowerReductions(own)]));
  const loans = allocations.map((loan) =>
    assessLoan(loan, [...(reductions.get(loan.grant.borrowerId) ?? []), ...forbiddenTransfers(loan.entries), ...lapse]),
  );

  const guaranteed = loans.filter(({ cover }) => cover !== 'none');
  const used = totalOf(guaranteed, (loan) => loan.guaranteedPrincipal);
  const final = calledOn ? guaranteed.filter(({ status }) => status === 'exhausted') : [];
  const portfolio: SecondPortfolio = {
    lenderId,
    date,
    envelope: envelope?.value.toString() ?? null,
    guaranteedPrincipal: used.toString(),
    envelopeLeft: envelope?.value.minus(used).toString() ?? null,
    loanCount: guaranteed.length,
    excludedCount: loans.length - guaranteed.length,
    premium: totalOf(loans, (loan) => loan.premium).toString(),
    premiumPaid: totalOf(loans, (loan) => loan.premiumPaid).toString(),
    loss: totalOf(guaranteed, (loan) => loan.workout?.loss).toString(),
    stateShare: totalOf(guaranteed, (loan) => loan.workout?.stateShare).toString(),
    claimable: totalOf(final, (loan) => loan.workout?.stateShare).toString(),
    callDeadline: deadline.value,
    calledOn: calledOn ?? null,
    callStatus: calledOn ? 'called' : lapsed ? 'lapsed' : 'open',
    explanations: { envelope: envelope?.explanation, callDeadline: deadline.explanation },
  };
  return { portfolio, loans, groups: groupPositions(lenderId, allocations, firstPortfolio) };
}

function assessLoan(allocation: Allocation, forfeitures: readonly Reason[]): SecondLoan {
  const { grant, groupId, guaranteed, reasons } = allocation;
  const { lenderId, loanId, borrowerId, grantDate, maturityDate, principal } = grant;
  const { dueDate, premiumPaid, workout, exhausted } = secondLife(allocation);
  const cover = coverOf(guaranteed, Money.of(principal), forfeitures.length > 0);
  const covered = { guaranteed: (cover === 'forfeited' ? Money.ZERO : guaranteed).toString(), granted: principal };
  const due = premium(guaranteed, grantDate, maturityDate);
  return {
    lenderId,
    loanId,
    borrowerId,
    groupId,
    grantDate,
    maturityDate,
    principal,
    cover,
    reasons: cover === 'forfeited' ? [...reasons, ...forfeitures] : reasons,
    guaranteedPrincipal: guaranteed.toString(),
    refinanced: allocation.refinanced.toString(),
    groupCap: groupCap(grant).toString(),
    dueDate,
    premium: due.value.toString(),
    premiumPaid: premiumPaid.toString(),
    status: exhausted ? 'exhausted' : workout ? 'in_default' : 'performing',
    workout: workout && loanLoss(workout, cover === 'full' ? undefined : covered),
    explanations: { groupHeadroom: allocation.headroom, premium: due.explanation },
  };
}

function coverOf(guaranteed: Money, principal: Money, forfeited: boolean): SecondLoan['cover'] {
  if (guaranteed.isZero()) return 'none';
  if (forfeited) return 'forfeited';
  return guaranteed.equals(principal) ? 'full' : 'partial';
}
