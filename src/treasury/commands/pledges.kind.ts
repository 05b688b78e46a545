import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { PartyRole } from '../../book/caller.js';
import { FactKind, outcomesOf, type Outcome } from '../../book/fact-kind.js';
import { Collector } from '../../collectors/collector.aggregate.js';
import { foldEach } from '../../event-log/folding.js';
import type { Transaction } from '../../event-log/transaction.js';
import { notFound } from '../../kernel/refusal.js';
import { Pledges } from '../pledges.aggregate.js';
import type { Pledge } from '../rules/pledges.js';
import { pledgeRowSchema } from '../treasury.schemas.js';

@Injectable()
export class PledgesKind extends FactKind<Pledge> {
  readonly name: string = 'pledges';
  readonly summary: string = "Collectors' first-demand commitments and pledged receivables";
  readonly schema: z.ZodObject = pledgeRowSchema;
  override readonly aliases: FactKind['aliases'] = { deed: ['acte'] };
  readonly order: number = 74;
  readonly identity: readonly string[] = ['collectorId', 'date', 'type'];
  override readonly submittedBy: PartyRole = 'collector';

  groupKey({ collectorId }: Pledge): string {
    return collectorId;
  }

  sortKey({ date, type }: Pledge): string {
    return date + type;
  }

  override partiesOf(rows: readonly Pledge[]): Promise<string[]> {
    return Promise.resolve(rows.map(({ collectorId }) => collectorId));
  }

  async record(rows: readonly Pledge[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const ids = await this.partiesOf(rows);
    const collectors = await foldEach(tx, ids, (id) => new Collector(id));
    const pledges = await foldEach(tx, ids, (id) => new Pledges(id));
    const outcomes = outcomesOf(rows, (row) => {
      if (!collectors.get(row.collectorId).exists) throw notFound('collector', row.collectorId, 'collectorId');
      return pledges.get(row.collectorId).record(row, reinstate);
    });
    tx.save(...pledges.all());
    return outcomes;
  }

  async cancel(key: Pledge, reason: string, tx: Transaction, replacement?: Pledge): Promise<void> {
    const pledges = await tx.load(new Pledges(key.collectorId));
    pledges.cancel(key, reason, replacement !== undefined);
    tx.save(pledges);
  }
}
