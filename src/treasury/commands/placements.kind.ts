import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { FactKind, FactKinds, outcomesOf, type Outcome } from '../../book/fact-kind.js';
import { sameJson } from '../../event-log/canonical-json.js';
import type { Transaction } from '../../event-log/transaction.js';
import { Income } from '../../income/income.aggregate.js';
import { Refusal } from '../../kernel/refusal.js';
import { isPlacementIncome, Placements } from '../placements.aggregate.js';
import { DEAL_TYPES, type Deal } from '../rules/holdings.js';
import { placementRowSchema } from '../treasury.schemas.js';

@Injectable()
export class PlacementsKind extends FactKind<Deal> {
  readonly name: string = 'placements';
  readonly summary: string = 'Purchases, sales, maturities and coupons of securities';
  readonly schema: z.ZodObject = placementRowSchema;
  override readonly aliases: FactKind['aliases'] = { securityId: ['isin'] };
  readonly order: number = 73;
  readonly identity: readonly string[] = ['reference'];

  constructor(private readonly kinds: FactKinds) {
    super();
  }

  groupKey({ securityId }: Deal): string {
    return securityId;
  }

  sortKey({ date, type, reference }: Deal): string {
    return [date, DEAL_TYPES.indexOf(type), reference].join();
  }

  async record(rows: readonly Deal[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const placements = await tx.load(new Placements());
    const outcomes = outcomesOf(rows, (row) => placements.deal(row, reinstate));
    // A correction whose replacement is refused leaves a history that cannot be valued, and is undone anyway.
    if (!outcomes.every((outcome) => outcome instanceof Refusal)) await this.book(placements, tx);
    return outcomes;
  }

  async cancel({ reference }: Deal, reason: string, tx: Transaction, replacement?: Deal): Promise<void> {
    const placements = await tx.load(new Placements());
    placements.cancelDeal(reference, reason, replacement !== undefined);
    if (replacement) tx.save(placements);
    else await this.book(placements, tx);
  }

  /** Values the deals, and brings the fund's `income` into line with their coupons, gains and losses. */
  private async book(placements: Placements, tx: Transaction): Promise<void> {
    placements.revalue();
    tx.save(placements);
    const income = this.kinds.get('income');
    const missing = new Map(placements.earnings().map((earning) => [earning.reference, { ...earning }]));
    for (const earning of (await tx.load(new Income())).earnings.values().filter(isPlacementIncome)) {
      const { reference } = earning;
      if (sameJson(earning, missing.get(reference))) missing.delete(reference);
      else await income.cancel({ reference }, 'The placements that earned it have changed', tx);
    }
    if (missing.size === 0) return;
    const refusal = (await income.record([...missing.values()], tx, true)).find((it) => it instanceof Refusal);
    if (refusal) throw refusal;
  }
}
