import type { DomainEvent } from '../event-log/event.js';
import type { PlainDate } from '../kernel/dates.js';
import type { Amount } from '../kernel/money.js';
import type { EnteredKind } from './rules/matching.js';
import type { BankAccount, Order } from './rules/orders.js';
import type { Movement, StatementKey, Stretch } from './rules/statement.js';

interface Reasoned {
  readonly reason: string;
}

interface OfMovement {
  readonly movementId: string;
}

export interface RecordedStatement extends StatementKey {
  readonly openingDate: PlainDate;
  /** SHA-256 of the statement as it was read. */
  readonly fingerprint: string;
  readonly stretches: readonly (Stretch & { readonly movementIds: readonly string[] })[];
}

/** What a movement has been found to be. `created` says that the fact was made from the movement. */
export type Match =
  | { readonly type: 'fact'; readonly kind: EnteredKind; readonly reference: string; readonly created: boolean }
  | { readonly type: 'transfer' | 'return'; readonly transferIds: readonly string[] }
  | ({ readonly type: 'set_aside' } & Reasoned);

/** All that concerns a movement is dated on its booking day. */
export type MovementEvent =
  | DomainEvent<'bank.statement_recorded.v1', RecordedStatement>
  | DomainEvent<'bank.statement_cancelled.v1', StatementKey & Reasoned>
  /** A change in the balance that an account had before its first statement. */
  | DomainEvent<'bank.balance_brought_forward.v1', { readonly account: string; readonly amount: Amount }>
  | DomainEvent<'bank.movement_recorded.v1', Omit<Movement, 'date'>>
  | DomainEvent<'bank.movement_cancelled.v1', OfMovement>
  | DomainEvent<'bank.movement_matched.v1', OfMovement & { readonly match: Match }>
  | DomainEvent<'bank.movement_released.v1', OfMovement & Reasoned>;

export type OrderEvent =
  | DomainEvent<'bank.order_issued.v1', Order>
  | DomainEvent<
      'bank.order_cancelled.v1',
      { readonly orderId: string; readonly transferIds: readonly string[] } & Reasoned
    >;

export const HOLDERS = ['fund', 'sgfgas'] as const;
export type Holder = (typeof HOLDERS)[number];

export interface BankDetails extends BankAccount {
  readonly holder: Holder;
  readonly from: PlainDate;
}

export type DetailsEvent =
  | DomainEvent<'bank.details_set.v1', Omit<BankDetails, 'from'>>
  | DomainEvent<'bank.details_cancelled.v1', Pick<BankDetails, 'holder'> & Reasoned>;
