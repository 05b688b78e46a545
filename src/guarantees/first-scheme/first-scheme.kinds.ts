import { Injectable } from '@nestjs/common';
import { aliasesOf } from '../loan-book/aliases.js';
import { EntryKind, GrantKind } from '../loan-book/loan-kinds.js';
import type { Scheme } from '../loan-book/scheme.js';
import { FIRST_ENTRIES, firstEntrySchema, firstGrantSchema, type FirstEntry, type FirstGrant } from './rules/facts.js';
import { firstLoan, firstSchemeExclusions } from './rules/loan.js';

export const BE_FIRST: Scheme<FirstGrant, FirstEntry> = {
  category: 'be_first',
  noun: 'first-scheme loan',
  shapes: FIRST_ENTRIES,
  check: firstLoan,
  exclusions: firstSchemeExclusions,
};

@Injectable()
export class FirstLoanKind extends GrantKind<FirstGrant, FirstEntry> {
  readonly name = 'be-first-loans';
  readonly summary = 'Loans under the Belgian first scheme, as granted';
  readonly schema = firstGrantSchema;
  override readonly aliases = aliasesOf(firstGrantSchema);
  readonly order = 211;
  protected readonly scheme = BE_FIRST;
}

@Injectable()
export class FirstEntryKind extends EntryKind<FirstGrant, FirstEntry> {
  readonly name = 'be-first-entries';
  readonly summary = 'Defaults, repayments, losses, recoveries and cures of first-scheme loans';
  readonly schema = firstEntrySchema;
  override readonly aliases = aliasesOf(firstEntrySchema);
  readonly order = 212;
  protected readonly scheme = BE_FIRST;
}
