import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { FactKind, outcomesOf, type Outcome } from '../../book/fact-kind.js';
import type { Transaction } from '../../event-log/transaction.js';
import { Refusal } from '../../kernel/refusal.js';
import { readBank, Reconciliation } from '../bank-book.js';
import { statementRowSchema } from '../bank.schemas.js';
import { Movements } from '../movements.aggregate.js';
import { assess, type Assignment } from '../rules/matching.js';
import type { Movement, Statement } from '../rules/statement.js';
import { Assigner } from './assigner.js';

@Injectable()
export class StatementsKind extends FactKind<Statement> {
  readonly name: string = 'bank-statements';
  readonly summary: string = "Statements of the fund's account, from camt.053 or CFONB 120 files";
  readonly schema: z.ZodObject = statementRowSchema;
  /** After payments, income and placements, which their movements may stand for. */
  readonly order: number = 78;
  readonly identity: readonly string[] = ['account', 'closingDate', 'opening', 'closing'];

  constructor(private readonly assigner: Assigner) {
    super();
  }

  groupKey({ account }: Statement): string {
    return account;
  }

  sortKey({ openingDate, closingDate }: Statement): string {
    return openingDate + closingDate;
  }

  async record(rows: readonly Statement[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const bank = await readBank(tx);
    const ibans = bank.details.all().flatMap(({ holder, iban }) => (holder === 'fund' ? iban : []));
    const added: Movement[] = [];
    const outcomes = outcomesOf(rows, (row) => {
      if (ibans.length === 0 || ibans.includes(row.account)) return bank.movements.record(row, reinstate, added);
      const message = `The account ${row.account} is not the fund's. Its accounts are ${ibans.join(', ')}.`;
      throw new Refusal('other_account', message, { field: 'account' });
    });
    tx.save(bank.movements);
    if (added.length === 0) return outcomes;
    const book = await Reconciliation.read(tx, bank);
    await this.assigner.assign(certain(added, book), book, tx);
    const waiting = added.filter(({ movementId }) => !bank.movements.matches.has(movementId)).length;
    const last = outcomes.findLastIndex((outcome) => !(outcome instanceof Refusal) && outcome.status === 'recorded');
    return outcomes.map((outcome, index) => {
      if (outcome instanceof Refusal || index !== last || waiting === 0) return outcome;
      const warning = `${outcome.warning ?? ''} New movements in suspense: ${waiting} of ${added.length}.`;
      return { ...outcome, warning: warning.trim() };
    });
  }

  async cancel(key: Statement, reason: string, tx: Transaction): Promise<void> {
    const movements = await tx.load(new Movements());
    movements.cancel(key, reason);
    tx.save(movements);
  }
}

function* certain(movements: readonly Movement[], book: Reconciliation): Generator<[Movement, Assignment]> {
  for (const movement of movements) {
    const { doubt, suggestions } = assess(movement, book);
    if (!doubt && suggestions[0]) yield [movement, suggestions[0].assignment];
  }
}
