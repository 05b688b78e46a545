import { Money } from '../../../kernel/money.js';
import { orZero, totalOf } from '../../rules/amounts.js';
import { reasonsAmong, type Reason } from '../../rules/reason.js';
import type { SecondEntry } from './facts.js';
import type { SecondHistory } from './life.js';

/**
 * 4.16, 4.30/3: what takes the losses on all of a borrower's loans out of the guarantee.
 * `loans` are the guaranteed loans of one borrower at one lender.
 */
export function borrowerReductions(loans: readonly SecondHistory[]): Reason[] {
  return loans
    .flatMap(({ entries }) => entries)
    .flatMap((entry) => {
      if (entry.type === 'collateral') return unsharedCollateral(entry, loans);
      return entry.type === 'forbearance' ? unevenForbearance(entry) : [];
    });
}

function unsharedCollateral(entry: SecondEntry, loans: readonly SecondHistory[]): Reason[] {
  const granted = loans.filter(({ grant }) => grant.grantDate <= entry.date);
  const guaranteed = totalOf(granted, ({ grant }) => grant.principal);
  const all = guaranteed.plus(orZero(entry.otherPrincipal));
  const due = Money.rounded(orZero(entry.amount).toDecimal().times(guaranteed.toDecimal()).div(all.toDecimal()));
  const shared = orZero(entry.sharedAmount);
  return reasonsAmong([
    [
      !entry.exempt && shared.isBelow(due),
      'unshared_collateral',
      'Q&A 4.16',
      `Of the collateral taken on ${entry.date}, the guaranteed loans got ${shared.toString()}, not ${due.toString()}.`,
    ],
  ]);
}

function unevenForbearance({ date, loanId, months = 0, otherMonths = months }: SecondEntry): Reason[] {
  return reasonsAmong([
    [
      otherMonths < months,
      'uneven_forbearance',
      'Q&A 4.30/3',
      `On ${date} loan ${loanId} was deferred by ${months} months, and an unguaranteed credit by ${otherMonths}.`,
    ],
  ]);
}

/** 4.33: a loan may be transferred only as collateral for the National Bank's financing. */
export function forbiddenTransfers(entries: readonly SecondEntry[]): Reason[] {
  return reasonsAmong(
    entries.map(({ type, date, toNationalBank }) => [
      type === 'transfer' && !toNationalBank,
      'transferred',
      'Q&A 4.33',
      `It was transferred on ${date}, and not as collateral for the National Bank.`,
    ]),
  );
}
