import { inEuros, Money } from '../kernel/money.js';
import { Refusal } from '../kernel/refusal.js';
import { snakeCase } from '../kernel/text.js';
import type { DeclarationRow, LoanChangeRow, LoanRow } from './loan.schemas.js';
import type { Declaration, DeclarationKey, DeclarationType, LoanChange, LoanTerms } from './rules/loan-facts.js';

// Rows become facts in one form, so that two rows that mean the same thing are the same fact.

const OF_A_BORROWER: readonly DeclarationType[] = ['claim', 'certificate', 'return_to_work', 'stop'];
const WITH_SINCE: readonly DeclarationType[] = ['claim', 'return_to_work', 'apl', 'instalment'];
const WITH_AMOUNT: readonly DeclarationType[] = ['apl', 'instalment'];

const CHANGE_FIELDS = { new_term: 'termMonths', transferred: 'lenderId', undue_recovered: 'amount' } as const;

function required(field: string, why: string): Refusal {
  return new Refusal('missing_value', `${snakeCase(field)} is required for ${why}.`, { field });
}

export function termsOf(row: LoanRow): LoanTerms {
  const { lenderId, offerDate, contractDate, firstDueDate, termMonths, borrowers, currency } = row;
  const unlessZero = (amount: string | undefined): string | undefined =>
    amount === undefined || amount === '0.00' ? undefined : inEuros(amount, currency);
  const ptzInstalment = unlessZero(row.ptzInstalment);
  const { ptzFirstDueDate, ptzTermMonths } = row;
  if (ptzInstalment ?? ptzFirstDueDate ?? ptzTermMonths) {
    const absent = Object.entries({ ptzInstalment, ptzFirstDueDate, ptzTermMonths }).find(([, value]) => !value);
    if (absent) throw required(absent[0], 'a 0 % loan');
  }
  return {
    lenderId,
    offerDate,
    contractDate,
    firstDueDate,
    termMonths,
    instalment: inEuros(row.instalment, currency),
    borrowers,
    frequency: row.frequency ?? 'monthly',
    apl: unlessZero(row.apl),
    ptzInstalment,
    ptzFirstDueDate,
    ptzTermMonths,
    optedIn: row.optedIn ? true : undefined,
  };
}

export function declarationKeyOf({ date, type, borrower }: DeclarationKey): DeclarationKey {
  return { date, type, borrower: borrower ?? (OF_A_BORROWER.includes(type) ? 1 : undefined) };
}

export function declarationOf(row: DeclarationRow): Declaration {
  const { date, type, borrower } = declarationKeyOf(row);
  const since = WITH_SINCE.includes(type) && row.since !== date ? row.since : undefined;
  const amount = WITH_AMOUNT.includes(type) && row.amount ? inEuros(row.amount, row.currency) : undefined;
  const months = type === 'schedule' ? row.months : undefined;
  if (WITH_AMOUNT.includes(type) && amount === undefined) throw required('amount', `a declaration of ${type}`);
  if (type === 'schedule' && months === undefined) throw required('months', 'a schedule');
  if (type === 'instalment' && Money.of(amount ?? '0').isZero()) {
    throw new Refusal('invalid_value', 'An instalment must be above zero.', { field: 'amount' });
  }
  return { date, type, borrower, since, amount, months };
}

/** What a row says that its fact does not keep, or what was assumed for it. */
export function remarkOn(row: DeclarationRow, fact: Declaration, borrowers: number): string | undefined {
  if (row.borrower === undefined && fact.borrower !== undefined && borrowers > 1) {
    return 'No borrower is given, so this is taken to be borrower 1.';
  }
  const unused =
    (row.since && row.since !== row.date && !fact.since && 'since') ||
    (row.amount && row.amount !== '0.00' && !fact.amount && 'amount') ||
    (row.months && !fact.months && 'months');
  return unused ? `A ${row.type} takes no ${unused}: that value is ignored.` : undefined;
}

export function changeOf({ loanId, ...change }: LoanChangeRow): LoanChange {
  for (const [type, field] of Object.entries(CHANGE_FIELDS)) {
    if (change.type === type && change[field] === undefined) throw required(field, type);
    if (change.type !== type && change[field] !== undefined) {
      throw new Refusal('invalid_value', `${snakeCase(field)} is only for ${type}.`, { field });
    }
  }
  return change;
}
