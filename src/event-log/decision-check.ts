import type { RecordedEvent } from './event.js';

/** An event that is not what the rules give, or the place where one is missing. */
export interface Finding {
  readonly position: number;
  readonly message: string;
}

/** Recomputes decisions from the facts before them. One instance serves one pass over a log, with no database. */
export interface DecisionCheck {
  /** Receives every event, in log order and in batches. The pass ends at the first finding. */
  take(events: readonly RecordedEvent[]): Promise<Finding | undefined> | Finding | undefined;

  /** Called after the last event, if nothing was found. */
  finish?(): Promise<Finding | undefined> | Finding | undefined;

  /** Always called, to free what the check holds. */
  dispose?(): Promise<void>;
}

/** Injectable: the checks of every scheme. */
export class DecisionChecks {
  constructor(readonly create: () => DecisionCheck[]) {}
}
