import type { DomainEvent } from '../event-log/event.js';
import type { PlainDate } from '../kernel/dates.js';
import type { Exposure } from './rules/deal.schemas.js';
import type { Decision } from './rules/decide.js';
import type { DealFacts, Topic } from './rules/facts.js';

/** It bears the date of the fact that it withdraws, so that no view shows the fact in between. */
interface Cancellation {
  readonly key: string;
  readonly reason: string;
}

export type SecuritisationEvent =
  | DomainEvent<`securitisation.${Topic}_recorded.v1`, DealFacts[Topic]>
  | DomainEvent<`securitisation.${Topic}_cancelled.v1`, Cancellation>;

export type TapeEvent =
  | DomainEvent<'tape.exposures_recorded.v1', { readonly exposures: readonly Exposure[] }>
  | DomainEvent<'tape.exposure_cancelled.v1', Cancellation>;

/** Dated on its reporting date. A later one for the same date restates it. */
export type AssessmentEvent = DomainEvent<'capital.assessed.v1', Decision>;

export const DEALS = 'securitisation';
export const ASSESSMENTS = 'capital';

export function dealStream(dealId: string): string {
  return `${DEALS}-${dealId}`;
}

export function assessmentStream(dealId: string): string {
  return `${ASSESSMENTS}-${dealId}`;
}

/** A tape's stream is this, followed by its date. */
export function tapePrefix(dealId: string): string {
  return `tape-${dealId}/`;
}

export function tapeStream(dealId: string, date: PlainDate): string {
  return tapePrefix(dealId) + date;
}
