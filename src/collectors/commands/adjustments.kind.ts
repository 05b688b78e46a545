import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { FactKind, outcomesOf, type Outcome } from '../../book/fact-kind.js';
import type { Transaction } from '../../event-log/transaction.js';
import { Collector } from '../collector.aggregate.js';
import { adjustmentRowSchema, type AdjustmentRow } from '../collector.schemas.js';
import { readCollectors } from '../collectors.js';
import { checkAdjustment } from '../rules/adjustments.js';

@Injectable()
export class AdjustmentsKind extends FactKind<AdjustmentRow> {
  readonly name: string = 'collector-adjustments';
  readonly summary: string = 'Surcharges waived, remainders written off, credit paid back, and mergers';
  readonly schema: z.ZodObject = adjustmentRowSchema;
  override readonly aliases: FactKind['aliases'] = { reason: ['motif'], successorId: ['successeur'] };
  readonly order: number = 65;
  readonly identity: readonly string[] = ['collectorId', 'date', 'type', 'callId'];
  override readonly needsApproval: boolean = true;

  /** One group: a merger concerns two collectors, and each adjustment is checked against those before it. */
  groupKey(): string {
    return '';
  }

  sortKey({ date, collectorId, type, callId }: AdjustmentRow): string {
    return [date, type, collectorId, callId].join();
  }

  async record(rows: readonly AdjustmentRow[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const collectors = await readCollectors(tx);
    const outcomes = outcomesOf(rows, (row) =>
      collectors.get(row.collectorId).adjust(row, reinstate, () => {
        checkAdjustment(row, collectors.newLedger(), (id) => collectors.get(id).exists);
      }),
    );
    tx.save(...collectors.all());
    return outcomes;
  }

  async cancel(key: AdjustmentRow, reason: string, tx: Transaction, replacement?: AdjustmentRow): Promise<void> {
    const collector = await tx.load(new Collector(key.collectorId));
    collector.cancelAdjustment(key, reason, replacement !== undefined);
    tx.save(collector);
  }
}
