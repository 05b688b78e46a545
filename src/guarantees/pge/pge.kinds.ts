import { Injectable } from '@nestjs/common';
import { aliasesOf } from '../loan-book/aliases.js';
import { EntryKind, GrantKind } from '../loan-book/loan-kinds.js';
import type { Scheme } from '../loan-book/scheme.js';
import { PGE_ENTRIES, pgeEntrySchema, pgeGrantSchema, type PgeEntry, type PgeGrant } from './rules/facts.js';
import { pgeBalances } from './rules/life.js';

export const PGE: Scheme<PgeGrant, PgeEntry> = {
  category: 'pge',
  noun: 'PGE loan',
  shapes: PGE_ENTRIES,
  check: pgeBalances,
};

@Injectable()
export class PgeLoanKind extends GrantKind<PgeGrant, PgeEntry> {
  readonly name = 'pge-loans';
  readonly summary = 'French State-guaranteed loans (PGE), as granted';
  readonly schema = pgeGrantSchema;
  override readonly aliases = aliasesOf(pgeGrantSchema);
  readonly order = 200;
  protected readonly scheme = PGE;
}

@Injectable()
export class PgeEntryKind extends EntryKind<PgeGrant, PgeEntry> {
  readonly name = 'pge-entries';
  readonly summary = 'Defaults, advances, write-offs, repayments and cures of PGE loans';
  readonly schema = pgeEntrySchema;
  override readonly aliases = aliasesOf(pgeEntrySchema);
  readonly order = 201;
  protected readonly scheme = PGE;
}
