import { compareText } from '../../kernel/collections.js';
import type { PlainDate } from '../../kernel/dates.js';
import { Money, type Amount } from '../../kernel/money.js';
import { Refusal } from '../../kernel/refusal.js';

/** Each lender numbers its own loans. */
export interface LoanKey {
  readonly lenderId: string;
  readonly loanId: string;
}

/** What every scheme knows of a loan when it is granted. */
export interface Grant extends LoanKey {
  readonly grantDate: PlainDate;
  readonly principal: Amount;
}

/** Something that happened to a loan afterwards. */
export interface Entry<Type extends string = string> extends LoanKey {
  readonly date: PlainDate;
  readonly type: Type;
  readonly reference?: string;
  readonly amount?: Amount;
}

/** A loan's facts, with its entries in the order in which they apply. */
export interface History<LoanGrant extends Grant, LoanEntry extends Entry> {
  readonly grant: LoanGrant;
  readonly entries: readonly LoanEntry[];
}

/** The fields of each type of entry. Entries of one day apply in the order in which the types are listed. */
export type EntryShapes<LoanEntry extends Entry> = Readonly<
  Record<
    LoanEntry['type'],
    { readonly needs?: readonly (keyof LoanEntry & string)[]; readonly takes?: readonly (keyof LoanEntry & string)[] }
  >
>;

export const ENTRY_IDENTITY: readonly string[] = ['lenderId', 'loanId', 'date', 'type', 'reference'];

export function entrySortKey(entry: Entry, shapes: object): string {
  return `${entry.date} ${Object.keys(shapes).indexOf(entry.type).toString(36)} ${entry.reference ?? ''}`;
}

export function inOrder<LoanEntry extends Entry>(entries: readonly LoanEntry[], shapes: object): LoanEntry[] {
  return entries
    .map((entry) => ({ entry, key: entrySortKey(entry, shapes) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ entry }) => entry);
}

export function checkShape<LoanEntry extends Entry>(entry: LoanEntry, shapes: EntryShapes<LoanEntry>): void {
  const { needs = [], takes = [] } = shapes[entry.type as LoanEntry['type']];
  const missing = needs.find((field) => entry[field] === undefined);
  if (missing)
    throw new Refusal('missing_value', `An entry of type ${entry.type} needs ${missing}.`, { field: missing });
  const allowed = [...ENTRY_IDENTITY, ...needs, ...takes];
  const [extra] = Object.entries(entry).find(([field, value]) => value !== undefined && !allowed.includes(field)) ?? [];
  if (extra) throw new Refusal('invalid_value', `An entry of type ${entry.type} takes no ${extra}.`, { field: extra });
}

/** `why` completes "The repayment of 2022-01-31 on loan P1 ...". */
export function impossible(entry: Entry, code: string, field: string, why: string, article?: string): Refusal {
  return new Refusal(code, `The ${entry.type} of ${entry.date} on loan ${entry.loanId} ${why}.`, { field, article });
}

/** What is left of a balance after the entry's amount, which may not exceed it. */
export function deduct(entry: Entry, balance: Money, what: string): Money {
  const left = balance.minus(Money.of(entry.amount ?? '0'));
  if (!left.isNegative()) return left;
  throw impossible(entry, 'amount_too_large', 'amount', `would exceed ${what}, ${balance.toString()}`);
}

/** Whether the loan is in default after a `default` or a `cure`, which must alternate. */
export function defaultAfter(entry: Entry, inDefault: boolean): boolean {
  const defaults = entry.type === 'default';
  if (defaults && inDefault) throw impossible(entry, 'already_in_default', 'type', 'would find it already in default');
  if (!defaults && !inDefault) throw notInDefault(entry);
  return defaults;
}

export function notInDefault(entry: Entry): Refusal {
  return impossible(entry, 'not_in_default', 'type', 'needs a default before it');
}

export function checkTerm({ grantDate, maturityDate }: { grantDate: PlainDate; maturityDate: PlainDate }): void {
  if (maturityDate > grantDate) return;
  throw new Refusal('invalid_value', `The maturity, ${maturityDate}, must be after the grant, ${grantDate}.`, {
    field: 'maturityDate',
  });
}
