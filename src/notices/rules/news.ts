import type { AlertOpened } from '../../alerts/alert.events.js';
import type { ApprovalRequested } from '../../approvals/approval.events.js';
import type { CollectorCalled, CollectorSurcharged } from '../../collectors/collector.events.js';
import type { RecordedEvent } from '../../event-log/event.js';
import { addMonths, type PlainDate } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';

/** An event that somebody should hear of. */
export type News = RecordedEvent<AlertOpened | ApprovalRequested | CollectorCalled | CollectorSurcharged>;

/** The types of message, by the event that gives rise to each. */
export const NOTICE_TYPES = {
  'alert.opened.v1': 'alert.opened',
  'approval.requested.v1': 'approval.requested',
  'collector.called.v1': 'call.issued',
  'collector.surcharged.v1': 'surcharge.accrued',
} as const satisfies Record<News['type'], string>;

/**
 * A book that goes live behind the clock then closes its past days. What it decides for them is history, unless it
 * is of the last month, is a call not yet due, or is the stop of that very run.
 */
export function isWorthSending({ type, date, data }: News, wentLiveOn: PlainDate): boolean {
  if (type === 'collector.surcharged.v1' && !Money.of(data.amount).isPositive()) return false;
  if (type === 'collector.called.v1' && data.due >= wentLiveOn) return true;
  if (type === 'alert.opened.v1' && data.kind === 'run_stopped') return true;
  return date >= addMonths(wentLiveOn, -1);
}
