import { Injectable } from '@nestjs/common';
import { aliasesOf } from '../loan-book/aliases.js';
import { EntryKind, GrantKind } from '../loan-book/loan-kinds.js';
import type { Scheme } from '../loan-book/scheme.js';
import { secondSchemeExclusions } from './rules/eligibility.js';
import {
  SECOND_ENTRIES,
  secondEntrySchema,
  secondGrantSchema,
  type SecondEntry,
  type SecondGrant,
} from './rules/facts.js';
import { secondLife } from './rules/life.js';

export const BE_SECOND: Scheme<SecondGrant, SecondEntry> = {
  category: 'be_second',
  noun: 'second-scheme loan',
  shapes: SECOND_ENTRIES,
  check: secondLife,
  // The loan that it refinances may be entered later, so only the views judge that.
  exclusions: (grant) => secondSchemeExclusions(grant, true),
};

@Injectable()
export class SecondLoanKind extends GrantKind<SecondGrant, SecondEntry> {
  readonly name = 'be-second-loans';
  readonly summary = 'Loans under the Belgian second scheme, as granted';
  readonly schema = secondGrantSchema;
  override readonly aliases = aliasesOf(secondGrantSchema);
  readonly order = 220;
  protected readonly scheme = BE_SECOND;
}

@Injectable()
export class SecondEntryKind extends EntryKind<SecondGrant, SecondEntry> {
  readonly name = 'be-second-entries';
  readonly summary = 'Premiums, guarantees, collateral, forbearance, transfers and defaults of second-scheme loans';
  readonly schema = secondEntrySchema;
  override readonly aliases = aliasesOf(secondEntrySchema);
  readonly order = 221;
  protected readonly scheme = BE_SECOND;
}
