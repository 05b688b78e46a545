import type { DomainEvent } from '../event-log/event.js';
import type { Month, PlainDate } from '../kernel/dates.js';
import type { Explanation } from '../kernel/explanation.js';
import type { Amount } from '../kernel/money.js';
import type { ClaimRefusal } from './rules/episodes.js';
import type { Declaration, DeclarationKey, LoanChange, LoanTerms } from './rules/loan-facts.js';
import type { SubsidyBasis } from './rules/subsidy.js';

export const LOAN_PREFIX = 'loan-';

export const loanStream = (loanId: string): string => `${LOAN_PREFIX}${loanId}`;

interface Reasoned {
  readonly reason: string;
}

/** Set when the fact's own day was already closed: the day that was open then. */
interface Late {
  readonly enteredOn?: PlainDate;
}

/** A claim, by its borrower and date. */
export interface ClaimKey {
  readonly borrower: number;
  readonly claimedOn: PlainDate;
}

export interface BookedPeriod extends SubsidyBasis {
  readonly subsidy: Amount;
}

/** A fact is dated on its own day, and so is its cancellation. */
export type LoanFactEvent =
  | DomainEvent<'loan.registered.v1', LoanTerms>
  | DomainEvent<'loan.registration_cancelled.v1', Reasoned>
  | DomainEvent<'loan.declared.v1', Omit<Declaration, 'date'> & Late>
  | DomainEvent<'loan.declaration_cancelled.v1', Omit<DeclarationKey, 'date'> & Reasoned & Late>
  | DomainEvent<'loan.changed.v1', Omit<LoanChange, 'date'>>
  | DomainEvent<'loan.change_cancelled.v1', Pick<LoanChange, 'type'> & Reasoned>;

export type SubsidyBooked = DomainEvent<
  'loan.subsidy_booked.v1',
  {
    readonly generation: number;
    readonly lenderId: string;
    readonly firstMonth: Month;
    /** The period as it now stands; absent if it no longer exists. */
    readonly period?: BookedPeriod;
    /** The difference from what was booked for it before, of either sign. */
    readonly amount: Amount;
    readonly explanation: Explanation;
  }
>;

export type LoanDecision =
  | DomainEvent<'loan.claim_refused.v1', ClaimKey & ClaimRefusal>
  | DomainEvent<'loan.refusal_lifted.v1', ClaimKey>
  | DomainEvent<'loan.undue_found.v1', { readonly total: Amount; readonly explanation: Explanation }>
  | SubsidyBooked;

export type LoanEvent = LoanFactEvent | LoanDecision;

const FACT_TYPES: ReadonlySet<string> = new Set<LoanFactEvent['type']>([
  'loan.registered.v1',
  'loan.registration_cancelled.v1',
  'loan.declared.v1',
  'loan.declaration_cancelled.v1',
  'loan.changed.v1',
  'loan.change_cancelled.v1',
]);

export function isLoanFact(event: DomainEvent): event is LoanFactEvent {
  return FACT_TYPES.has(event.type);
}

export function isSubsidyBooked<Event extends DomainEvent>(event: Event): event is Event & SubsidyBooked {
  return event.type === 'loan.subsidy_booked.v1';
}
