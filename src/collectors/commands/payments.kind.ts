import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { FactKind, outcomesOf, type Outcome } from '../../book/fact-kind.js';
import { conflict } from '../../book/fact-set.js';
import { foldEach } from '../../event-log/folding.js';
import type { Transaction } from '../../event-log/transaction.js';
import { inEuros } from '../../kernel/money.js';
import { Refusal } from '../../kernel/refusal.js';
import { Collector } from '../collector.aggregate.js';
import { paymentRowSchema, type PaymentRow } from '../collector.schemas.js';

@Injectable()
export class PaymentsKind extends FactKind<PaymentRow> {
  readonly name: string = 'payments';
  readonly summary: string = 'Money received from collectors';
  readonly schema: z.ZodObject = paymentRowSchema;
  readonly order: number = 60;
  readonly identity: readonly string[] = ['reference'];

  groupKey(row: PaymentRow): string {
    return row.reference;
  }

  sortKey(row: PaymentRow): string {
    return row.date;
  }

  async record(rows: readonly PaymentRow[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const held = await tx.query<{ reference: string; payer: string }>(
      'SELECT reference, collector_id AS payer FROM payments WHERE reference = ANY($1) AND NOT cancelled',
      [rows.map(({ reference }) => reference)],
    );
    const payers = new Map(held.map(({ reference, payer }) => [reference, payer]));
    const ids = rows.map(({ collectorId }) => collectorId);
    const collectors = await foldEach(tx, ids, (id) => new Collector(id));
    const outcomes = outcomesOf(rows, ({ currency, ...row }) => {
      const { reference, collectorId } = row;
      return collectors.get(collectorId).pay({ ...row, amount: inEuros(row.amount, currency) }, reinstate, () => {
        const payer = payers.get(reference);
        if (payer !== undefined) throw conflict(`payment ${reference}`, { collectorId: payer }, { collectorId });
        payers.set(reference, collectorId);
      });
    });
    tx.save(...collectors.all());
    return outcomes;
  }

  async cancel({ reference }: PaymentRow, reason: string, tx: Transaction, replacement?: PaymentRow): Promise<void> {
    const [payment] = await tx.query<{ payer: string }>(
      'SELECT collector_id AS payer FROM payments WHERE reference = $1',
      [reference],
    );
    if (!payment) throw new Refusal('unknown_fact', `There is no payment ${reference}.`, { kind: 'not-found' });
    const collector = await tx.load(new Collector(payment.payer));
    collector.cancelPayment(reference, reason, replacement !== undefined);
    tx.save(collector);
  }
}
