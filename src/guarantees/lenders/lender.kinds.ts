import { Injectable } from '@nestjs/common';
import { FactKind, outcomesOf, type Admission, type Outcome } from '../../book/fact-kind.js';
import type { Transaction } from '../../event-log/transaction.js';
import { Decimal, sumOf } from '../../kernel/decimal.js';
import { aliasesOf } from '../loan-book/aliases.js';
import { BelgianLender, lenderOf, loadLenders } from './lender.aggregate.js';
import { guaranteeCallSchema, lenderShareSchema, type GuaranteeCall, type LenderShare } from './lender.schemas.js';

/** A fact of which each lender has at most one. */
abstract class LenderFactKind<Row extends { readonly lenderId: string }> extends FactKind<Row> {
  readonly identity: readonly string[] = ['lenderId'];

  protected abstract admit(lender: BelgianLender, row: Row, reinstate: boolean, all: BelgianLender[]): Admission;

  protected abstract withdraw(lender: BelgianLender, reason: string, replacing: boolean): void;

  groupKey(row: Row): string {
    return row.lenderId;
  }

  sortKey(row: Row): string {
    return row.lenderId;
  }

  async record(rows: readonly Row[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const lenders = await loadLenders(tx);
    return outcomesOf(rows, (row) => {
      const lender = lenderOf(lenders, row.lenderId);
      const admission = this.admit(lender, row, reinstate, [...lenders.values()]);
      tx.save(lender);
      return admission;
    });
  }

  async cancel(key: Row, reason: string, tx: Transaction, replacement?: Row): Promise<void> {
    const lender = await tx.load(new BelgianLender(key.lenderId));
    this.withdraw(lender, reason, replacement !== undefined);
    tx.save(lender);
  }
}

/** A share sets a lender's envelope, so the lender may not enter its own. */
@Injectable()
export class LenderShareKind extends LenderFactKind<LenderShare> {
  readonly name = 'be-lenders';
  readonly summary = "Belgian lenders' market shares, which set their envelopes";
  readonly schema = lenderShareSchema;
  override readonly aliases = aliasesOf(lenderShareSchema);
  readonly order = 210;
  override readonly needsApproval = true;

  protected admit(lender: BelgianLender, row: LenderShare, reinstate: boolean, all: BelgianLender[]): Admission {
    return lender.recordShare(row, sumOf(all.map(({ share }) => new Decimal(share?.marketSharePct ?? 0))), reinstate);
  }

  protected withdraw(lender: BelgianLender, reason: string, replacing: boolean): void {
    lender.cancelShare(reason, replacing);
  }
}

@Injectable()
export class GuaranteeCallKind extends LenderFactKind<GuaranteeCall> {
  readonly name = 'be-second-calls';
  readonly summary = "Lenders' calls on the second scheme's guarantee";
  readonly schema = guaranteeCallSchema;
  override readonly aliases = aliasesOf(guaranteeCallSchema);
  readonly order = 222;
  override readonly submittedBy = 'lender';

  override partiesOf(rows: readonly GuaranteeCall[]): Promise<string[]> {
    return Promise.resolve(rows.map(({ lenderId }) => lenderId));
  }

  protected admit(lender: BelgianLender, row: GuaranteeCall, reinstate: boolean): Admission {
    return lender.callGuarantee(row, reinstate);
  }

  protected withdraw(lender: BelgianLender, reason: string, replacing: boolean): void {
    lender.cancelCall(reason, replacing);
  }
}
