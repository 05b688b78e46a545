import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { FactKind, outcomesOf, type Outcome } from '../book/fact-kind.js';
import { closedUntil } from '../calendar/calendar-state.js';
import type { Transaction } from '../event-log/transaction.js';
import { chartRowSchema } from './accounting.schemas.js';
import { ChartChanges } from './chart.aggregate.js';
import type { ChartRow } from './rules/chart.js';

@Injectable()
export class AccountsKind extends FactKind<ChartRow> {
  readonly name: string = 'accounts';
  readonly summary: string = 'Numbers and names that replace those of the default chart of accounts';
  readonly schema: z.ZodObject = chartRowSchema;
  override readonly aliases: FactKind['aliases'] = { number: ['compte'], label: ['libellé'] };
  readonly order: number = 79;
  readonly identity: readonly string[] = ['purpose', 'fromYear'];
  override readonly needsApproval: boolean = true;

  groupKey({ purpose }: ChartRow): string {
    return purpose;
  }

  sortKey({ fromYear }: ChartRow): string {
    return String(fromYear);
  }

  async record(rows: readonly ChartRow[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const chart = await tx.load(new ChartChanges());
    const closed = await closedUntil(tx);
    const outcomes = outcomesOf(rows, (row) => chart.set(row, closed, reinstate));
    tx.save(chart);
    return outcomes;
  }

  async cancel(key: ChartRow, reason: string, tx: Transaction, replacement?: ChartRow): Promise<void> {
    const chart = await tx.load(new ChartChanges());
    chart.cancel(key, reason, await closedUntil(tx), replacement !== undefined);
    tx.save(chart);
  }
}
