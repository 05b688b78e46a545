import type { Entry, EntryShapes, Grant, History } from '../rules/history.js';

/** All that the book needs to know of a scheme. */
export interface Scheme<LoanGrant extends Grant, LoanEntry extends Entry> {
  /** The category of its streams, and the prefix of its event types. */
  readonly category: 'pge' | 'be_first' | 'be_second';
  /** Reads as "PGE loan" in "There is no PGE loan P1". */
  readonly noun: string;
  readonly shapes: EntryShapes<LoanEntry>;
  /** Refuses a history that cannot have happened. */
  readonly check: (history: History<LoanGrant, LoanEntry>) => unknown;
  /** Why a loan that can be recorded is not guaranteed, as far as its own terms tell. */
  readonly exclusions?: (grant: LoanGrant) => readonly { readonly message: string }[];
}

export type Category = Scheme<Grant, Entry>['category'];
