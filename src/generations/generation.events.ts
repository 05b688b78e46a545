import type { CallKind } from '../collectors/rules/collector-facts.js';
import type { DomainEvent } from '../event-log/event.js';
import type { PlainDate } from '../kernel/dates.js';
import type { Explanation } from '../kernel/explanation.js';
import type { Amount } from '../kernel/money.js';
import type { Hypotheses } from './rules/hypotheses.js';
import type { SizingKind, YearCost } from './rules/sizing.js';

export const generationStream = (year: number): string => `generation-${year}`;

interface Reasoned {
  readonly reason: string;
}

interface WithExplanation {
  readonly explanation: Explanation;
}

/** Art. 7-2: both parties agree to size the generation again. */
export interface RevisionAgreement extends Reasoned {
  readonly date: PlainDate;
  readonly stateAgreement: string;
  readonly ueslAgreement: string;
}

export interface Sizing extends WithExplanation {
  readonly kind: SizingKind;
  /** The day that it describes: its own, unless the generation was entered after that day had closed. */
  readonly asOf: PlainDate;
  readonly late: boolean;
  readonly costToCome: Amount;
  readonly years: readonly YearCost[];
}

export interface Call extends WithExplanation {
  readonly callId: string;
  readonly kind: CallKind;
  readonly due: PlainDate;
  readonly amount: Amount;
}

export interface Refund extends WithExplanation {
  readonly kind: 'anticipated' | 'closure';
  readonly amount: Amount;
  /** By the principal that each collector has paid, in id order. */
  readonly shares: readonly { readonly collectorId: string; readonly paid: Amount; readonly amount: Amount }[];
}

export type GenerationFactEvent =
  | DomainEvent<'generation.hypothesised.v1', Hypotheses>
  | DomainEvent<'generation.hypotheses_cancelled.v1', Reasoned>
  | DomainEvent<'generation.revision_agreed.v1', Omit<RevisionAgreement, 'date'>>
  | DomainEvent<'generation.revision_cancelled.v1', Reasoned>
  | DomainEvent<'generation.reopened.v1', Reasoned>;

/** The sums of the last three are of either sign. */
export type GenerationDecision =
  | DomainEvent<'generation.sized.v1', Sizing>
  | DomainEvent<'generation.contribution_set.v1', { contribution: Amount; adjustment?: Amount } & WithExplanation>
  | DomainEvent<'generation.year_funded.v1', { suspended: boolean; carried: Amount } & WithExplanation>
  | DomainEvent<'generation.called.v1', Call>
  | DomainEvent<'generation.minimum_set.v1', { maxSub: Amount; minimum: Amount } & WithExplanation>
  | DomainEvent<'generation.refunded.v1', Refund>
  | DomainEvent<'generation.closed.v1', WithExplanation>
  | DomainEvent<'generation.money_received.v1', { principal: Amount; surcharges: Amount }>
  | DomainEvent<'generation.income_credited.v1', { reference: string; amount: Amount }>
  | DomainEvent<'generation.subsidies_booked.v1', { amount: Amount; entries: number }>;

export type GenerationEvent = GenerationFactEvent | GenerationDecision;
