import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { FactKind, outcomesOf, type Outcome } from '../../book/fact-kind.js';
import type { Transaction } from '../../event-log/transaction.js';
import { Placements } from '../placements.aggregate.js';
import type { Security } from '../rules/holdings.js';
import { securityRowSchema } from '../treasury.schemas.js';

@Injectable()
export class SecuritiesKind extends FactKind<Security> {
  readonly name: string = 'securities';
  readonly summary: string = 'The securities in which the fund may place its cash';
  readonly schema: z.ZodObject = securityRowSchema;
  override readonly aliases: FactKind['aliases'] = { securityId: ['isin'], liquid: ['liquide'] };
  readonly order: number = 72;
  readonly identity: readonly string[] = ['securityId'];
  /** Listing one attests that art. 6-3 allows it, and says whether it counts as liquid. */
  override readonly needsApproval: boolean = true;

  groupKey({ securityId }: Security): string {
    return securityId;
  }

  sortKey(): string {
    return '';
  }

  async record(rows: readonly Security[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const placements = await tx.load(new Placements());
    const outcomes = outcomesOf(rows, (row) => placements.list(row, reinstate));
    tx.save(placements);
    return outcomes;
  }

  async cancel({ securityId }: Security, reason: string, tx: Transaction, replacement?: Security): Promise<void> {
    const placements = await tx.load(new Placements());
    placements.cancelSecurity(securityId, reason, replacement);
    tx.save(placements);
  }
}
