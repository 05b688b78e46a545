import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { FactKind, outcomesOf, type Outcome } from '../../book/fact-kind.js';
import type { Transaction } from '../../event-log/transaction.js';
import type { BankDetails } from '../bank.events.js';
import { detailsRowSchema } from '../bank.schemas.js';
import { Details } from '../details.aggregate.js';

@Injectable()
export class DetailsKind extends FactKind<BankDetails> {
  readonly name: string = 'bank-details';
  readonly summary: string = 'The bank accounts of the fund and of the SGFGAS';
  readonly schema: z.ZodObject = detailsRowSchema;
  override readonly aliases: FactKind['aliases'] = { holder: ['titulaire'] };
  readonly order: number = 76;
  readonly identity: readonly string[] = ['holder', 'from'];
  override readonly needsApproval: boolean = true;

  groupKey({ holder }: BankDetails): string {
    return holder;
  }

  sortKey({ from }: BankDetails): string {
    return from;
  }

  async record(rows: readonly BankDetails[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const details = await tx.load(new Details());
    const outcomes = outcomesOf(rows, (row) => details.set(row, reinstate));
    tx.save(details);
    return outcomes;
  }

  async cancel(key: BankDetails, reason: string, tx: Transaction, replacement?: BankDetails): Promise<void> {
    const details = await tx.load(new Details());
    details.cancel(key, reason, replacement !== undefined);
    tx.save(details);
  }
}
