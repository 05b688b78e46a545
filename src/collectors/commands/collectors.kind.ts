import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { FactKind, outcomesOf, type Outcome } from '../../book/fact-kind.js';
import { foldEach } from '../../event-log/folding.js';
import type { Transaction } from '../../event-log/transaction.js';
import { Collector } from '../collector.aggregate.js';
import { collectorRowSchema, type CollectorRow } from '../collector.schemas.js';

@Injectable()
export class CollectorsKind extends FactKind<CollectorRow> {
  readonly name: string = 'collectors';
  readonly summary: string = 'Collectors: one row for each change of weight, name or bank details';
  readonly schema: z.ZodObject = collectorRowSchema;
  readonly order: number = 20;
  readonly identity: readonly string[] = ['collectorId', 'from'];
  override readonly needsApproval: boolean = true;

  groupKey(row: CollectorRow): string {
    return row.collectorId;
  }

  sortKey(row: CollectorRow): string {
    return row.from;
  }

  async record(rows: readonly CollectorRow[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const ids = rows.map(({ collectorId }) => collectorId);
    const collectors = await foldEach(tx, ids, (id) => new Collector(id));
    const outcomes = outcomesOf(rows, ({ collectorId, ...row }) => collectors.get(collectorId).weigh(row, reinstate));
    tx.save(...collectors.all());
    return outcomes;
  }

  async cancel(key: CollectorRow, reason: string, tx: Transaction, replacement?: CollectorRow): Promise<void> {
    const collector = await tx.load(new Collector(key.collectorId));
    collector.cancelWeighting(key.from, reason, replacement?.collectorId === key.collectorId);
    tx.save(collector);
  }
}
