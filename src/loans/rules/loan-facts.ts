import { compareText } from '../../kernel/collections.js';
import type { PlainDate } from '../../kernel/dates.js';
import type { Amount } from '../../kernel/money.js';

export interface LoanTerms {
  readonly lenderId: string;
  readonly offerDate: PlainDate;
  readonly contractDate: PlainDate;
  readonly firstDueDate: PlainDate;
  readonly termMonths: number;
  readonly instalment: Amount;
  readonly borrowers: number;
  readonly frequency: 'monthly' | 'quarterly';
  readonly apl?: Amount;
  readonly ptzInstalment?: Amount;
  readonly ptzFirstDueDate?: PlainDate;
  readonly ptzTermMonths?: number;
  readonly optedIn?: true;
}

/** In the order in which those of one day apply. */
export const DECLARATION_TYPES = [
  'claim',
  'certificate',
  'return_to_work',
  'stop',
  'apl',
  'instalment',
  'prepaid',
  'schedule',
] as const;
export type DeclarationType = (typeof DECLARATION_TYPES)[number];

export interface Declaration {
  readonly date: PlainDate;
  readonly type: DeclarationType;
  readonly borrower?: number;
  /** Absent when it is the date itself. */
  readonly since?: PlainDate;
  readonly amount?: Amount;
  readonly months?: number;
}
export type DeclarationKey = Pick<Declaration, 'date' | 'type' | 'borrower'>;

export const CHANGE_TYPES = ['new_term', 'pas_prepaid', 'terminated', 'transferred', 'undue_recovered'] as const;

/** What the convention leaves to practice. */
export interface LoanChange {
  readonly date: PlainDate;
  readonly type: (typeof CHANGE_TYPES)[number];
  readonly termMonths?: number;
  readonly lenderId?: string;
  readonly amount?: Amount;
  readonly reason: string;
}

/** Both lists are in date order. */
export interface LoanFacts {
  readonly terms: LoanTerms;
  readonly declarations: readonly Declaration[];
  readonly changes: readonly LoanChange[];
}

export function compareDeclarations(a: DeclarationKey, b: DeclarationKey): number {
  return (
    compareText(a.date, b.date) ||
    DECLARATION_TYPES.indexOf(a.type) - DECLARATION_TYPES.indexOf(b.type) ||
    (a.borrower ?? 0) - (b.borrower ?? 0)
  );
}

export function compareChanges(a: Pick<LoanChange, 'date' | 'type'>, b: Pick<LoanChange, 'date' | 'type'>): number {
  return compareText(a.date, b.date) || CHANGE_TYPES.indexOf(a.type) - CHANGE_TYPES.indexOf(b.type);
}

/** What a day can read. */
export function factsUpTo(facts: LoanFacts, day: PlainDate): LoanFacts {
  const upTo = <Fact extends { date: PlainDate }>(list: readonly Fact[]): readonly Fact[] =>
    (list.at(-1)?.date ?? day) <= day ? list : list.filter(({ date }) => date <= day);
  return { terms: facts.terms, declarations: upTo(facts.declarations), changes: upTo(facts.changes) };
}

export function lenderOf({ terms, changes }: LoanFacts): string {
  return changes.findLast(({ type }) => type === 'transferred')?.lenderId ?? terms.lenderId;
}
