import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { FactKind, outcomesOf, type Outcome } from '../book/fact-kind.js';
import type { Transaction } from '../event-log/transaction.js';
import { incomeRowSchema, type IncomeRow } from '../generations/generation.schemas.js';
import { knownYears } from '../generations/generations.js';
import { inEuros } from '../kernel/money.js';
import { notFound } from '../kernel/refusal.js';
import { Income } from './income.aggregate.js';

@Injectable()
export class IncomeKind extends FactKind<IncomeRow> {
  readonly name: string = 'income';
  readonly summary: string = 'Investment income, of one generation or of the whole fund';
  readonly schema: z.ZodObject = incomeRowSchema;
  readonly order: number = 70;
  readonly identity: readonly string[] = ['reference'];

  groupKey(row: IncomeRow): string {
    return row.reference;
  }

  sortKey(row: IncomeRow): string {
    return row.date;
  }

  async record(rows: readonly IncomeRow[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const income = await tx.load(new Income());
    const years = await knownYears(tx);
    const outcomes = outcomesOf(rows, ({ currency, ...row }) => {
      const { generation } = row;
      if (generation !== undefined && !years.has(generation)) throw notFound('generation', generation, 'generation');
      return income.earn({ ...row, amount: inEuros(row.amount, currency) }, reinstate);
    });
    tx.save(income);
    return outcomes;
  }

  async cancel(key: IncomeRow, reason: string, tx: Transaction, replacement?: IncomeRow): Promise<void> {
    const income = await tx.load(new Income());
    income.cancel(key.reference, reason, replacement !== undefined);
    tx.save(income);
  }
}
