import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { FactKind, outcomesOf, type Outcome } from '../book/fact-kind.js';
import type { Transaction } from '../event-log/transaction.js';
import { rateRowSchema, type RateRow } from './rate.schemas.js';
import { Rates } from './rates.aggregate.js';

@Injectable()
export class RatesKind extends FactKind<RateRow> {
  readonly name: string = 'rates';
  readonly summary: string = 'Euribor 3 months, Euribor 1 year and TME, monthly or daily';
  readonly schema: z.ZodObject = rateRowSchema;
  readonly order: number = 10;
  readonly identity: readonly string[] = ['month'];

  groupKey(row: RateRow): string {
    return row.month;
  }

  sortKey(row: RateRow): string {
    return [row.euribor3mPct, row.euribor12mPct, row.tmePct].join();
  }

  async record(rows: readonly RateRow[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const rates = await tx.load(new Rates());
    const outcomes = outcomesOf(rows, (row) => rates.observe(row, reinstate));
    tx.save(rates);
    return outcomes;
  }

  async cancel(key: RateRow, reason: string, tx: Transaction, replacement?: RateRow): Promise<void> {
    const rates = await tx.load(new Rates());
    rates.cancel(key.month, reason, replacement);
    tx.save(rates);
  }
}
