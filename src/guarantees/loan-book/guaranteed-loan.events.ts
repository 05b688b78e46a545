import type { DomainEvent } from '../../event-log/event.js';
import type { Category } from './scheme.js';

/** A cancellation bears the date of the fact that it withdraws, so that no view shows the fact in between. */
export type GuaranteedLoanEvent<LoanGrant extends object, LoanEntry extends object> =
  | DomainEvent<`${Category}.granted.v1`, LoanGrant>
  | DomainEvent<`${Category}.grant_cancelled.v1`, { readonly reason: string }>
  | DomainEvent<`${Category}.entry_recorded.v1`, LoanEntry>
  | DomainEvent<`${Category}.entry_cancelled.v1`, { readonly key: string; readonly reason: string }>;
