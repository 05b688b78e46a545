import type { DomainEvent } from '../event-log/event.js';
import type { PlainDate } from '../kernel/dates.js';
import type { Explanation } from '../kernel/explanation.js';
import type { Amount } from '../kernel/money.js';
import type { Adjustment, CallShare, Payment, Weighting } from './rules/collector-facts.js';

export const collectorStream = (collectorId: string): string => `collector-${collectorId}`;

interface Reasoned {
  readonly reason: string;
}

interface OfCall {
  readonly callId: string;
  readonly generation: number;
}

export type CollectorFactEvent =
  | DomainEvent<'collector.weighted.v1', Omit<Weighting, 'from'>>
  | DomainEvent<'collector.weighting_cancelled.v1', Reasoned>
  | DomainEvent<'collector.paid.v1', Omit<Payment, 'collectorId' | 'date'>>
  | DomainEvent<'collector.payment_cancelled.v1', Pick<Payment, 'reference'> & Reasoned>
  | DomainEvent<'collector.adjusted.v1', Omit<Adjustment, 'collectorId' | 'date'>>
  | DomainEvent<'collector.adjustment_cancelled.v1', Pick<Adjustment, 'type' | 'callId'> & Reasoned>;

export type CollectorCalled = DomainEvent<
  'collector.called.v1',
  Omit<CallShare, 'collectorId' | 'issued'> & { readonly explanation: Explanation }
>;

/** `amount` is the difference from the surcharge booked before: negative when a late entry reverses it. */
export type CollectorSurcharged = DomainEvent<
  'collector.surcharged.v1',
  OfCall & { readonly amount: Amount; readonly total: Amount; readonly explanation: Explanation }
>;

/** Credit applied to a call, and what was given up. Each sum is a difference, of either sign. */
export type CollectorSettled = DomainEvent<
  'collector.settled.v1',
  OfCall & {
    readonly principal: Amount;
    readonly surcharge: Amount;
    readonly writtenOff: Amount;
    readonly waived: Amount;
    /** The day on which no principal was left, as it now stands. */
    readonly settledOn?: PlainDate;
  }
>;

/** A payment or a credit refund enters the books, or its cancellation does. `amount` adds to the credit. */
export type CashBooked = DomainEvent<
  'collector.cash_booked.v1',
  { readonly kind: 'payment' | 'credit_refund'; readonly reference: string; readonly amount: Amount }
>;

export type CollectorEvent = CollectorFactEvent | CollectorCalled | CollectorSurcharged | CollectorSettled | CashBooked;
