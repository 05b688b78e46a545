import type { DomainEvent } from '../../event-log/event.js';
import type { GuaranteeCall, LenderShare } from './lender.schemas.js';

export const LENDER_CATEGORY = 'be_lender';

interface Cancellation {
  readonly reason: string;
}

export type LenderEvent =
  | DomainEvent<'be_lender.share_recorded.v1', LenderShare>
  | DomainEvent<'be_lender.share_cancelled.v1', Cancellation>
  | DomainEvent<'be_lender.guarantee_called.v1', GuaranteeCall>
  | DomainEvent<'be_lender.call_cancelled.v1', Cancellation>;
