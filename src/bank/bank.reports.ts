import { Injectable } from '@nestjs/common';
import { Money } from '../kernel/money.js';
import { Report, type ReportRequest, type ReportRow } from '../reports/report.js';
import { readBank } from './bank-book.js';
import { readMovementViews } from './bank.js';
import { readDues } from './dues.js';
import { ORDER_KINDS } from './rules/orders.js';
import { totalOf } from './rules/statement.js';

@Injectable()
export class BankStatementsReport extends Report {
  readonly name: string = 'bank-statements';
  readonly summary: string = 'bank statement recorded';
  readonly columns: Report['columns'] = {
    account: 'text',
    openingDate: 'date',
    closingDate: 'date',
    opening: 'amount',
    credits: 'amount',
    debits: 'amount',
    closing: 'amount',
    entries: 'integer',
    afterGap: 'text',
  };
  readonly identity: readonly string[] = ['account', 'closingDate', 'opening', 'closing'];

  async rows({ sql, viewpoint }: ReportRequest): Promise<ReportRow[]> {
    const { movements } = await readBank(sql, viewpoint);
    return movements.statements().map((statement) => {
      const { stretches, ...balances } = statement;
      const own = movements.movementsOf(statement);
      const credits = totalOf(own.filter(({ amount }) => Money.of(amount).isPositive()));
      const totals = { credits: credits.toString(), debits: credits.minus(totalOf(own)).toString() };
      return { ...balances, ...totals, entries: own.length, afterGap: movements.followsGap(statement) ? 'yes' : 'no' };
    });
  }
}

@Injectable()
export class BankMovementsReport extends Report {
  readonly name: string = 'bank-movements';
  readonly summary: string = 'movement of the bank account, with what it was matched to';
  readonly columns: Report['columns'] = {
    movementId: 'text',
    account: 'text',
    date: 'date',
    amount: 'amount',
    counterparty: 'text',
    text: 'text',
    status: 'text',
    matchedTo: 'text',
    reason: 'text',
  };
  readonly identity: readonly string[] = ['movementId'];

  async rows({ sql, viewpoint }: ReportRequest): Promise<ReportRow[]> {
    return (await readMovementViews(sql, viewpoint)).map(({ suggestions, reversal, ...row }) => row);
  }
}

@Injectable()
export class PaymentOrdersReport extends Report {
  readonly name: string = 'payment-orders';
  readonly summary: string = 'payment order, lender or collector, and generation';
  readonly columns: Report['columns'] = {
    orderId: 'text',
    kind: 'text',
    until: 'date',
    executionDate: 'date',
    transferId: 'text',
    payeeId: 'text',
    partyId: 'text',
    generation: 'integer',
    amount: 'amount',
    status: 'text',
  };
  readonly identity: readonly string[] = ['transferId', 'partyId', 'generation'];

  async rows({ sql, viewpoint }: ReportRequest): Promise<ReportRow[]> {
    return (await readBank(sql, viewpoint))
      .trackedOrders()
      .flatMap(({ transfers, debtor, ...order }) =>
        transfers.flatMap(({ breakdown, account, ...transfer }) =>
          breakdown.map((due) => ({ ...order, ...transfer, ...due })),
        ),
      );
  }
}

@Injectable()
export class PayablesReport extends Report {
  readonly name: string = 'payables';
  readonly summary: string = 'lender or collector, and generation, with a sum that no order pays yet';
  readonly columns: Report['columns'] = { kind: 'text', partyId: 'text', generation: 'integer', amount: 'amount' };
  readonly identity: readonly string[] = ['kind', 'partyId', 'generation'];

  async rows({ sql, viewpoint }: ReportRequest): Promise<ReportRow[]> {
    const orders = (await readBank(sql, viewpoint)).trackedOrders();
    const rows: ReportRow[] = [];
    for (const kind of ORDER_KINDS) {
      rows.push(...(await readDues(sql, kind, orders, viewpoint)).map((due) => ({ kind, ...due })));
    }
    return rows;
  }
}
