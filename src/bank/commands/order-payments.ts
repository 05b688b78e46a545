import { CommandHandler } from '@nestjs/cqrs';
import { z } from 'zod';
import { bookCommand, type Handled } from '../../book/book-command.js';
import { closedUntil } from '../../calendar/calendar-state.js';
import { readCollectors } from '../../collectors/collectors.js';
import type { Sql } from '../../database/sql.js';
import { addDays, monthEnd, type PlainDate } from '../../kernel/dates.js';
import { idField, reasonField } from '../../kernel/fields.js';
import { Refusal } from '../../kernel/refusal.js';
import { readBank, type BankBook } from '../bank-book.js';
import type { Holder } from '../bank.events.js';
import { orderRequestSchema, type OrderRequest } from '../bank.schemas.js';
import { readDues } from '../dues.js';
import { orderView, type OrderView } from '../order.views.js';
import { payable, type BankAccount, type Due, type Transfer } from '../rules/orders.js';
import { totalOf } from '../rules/statement.js';

/** Orders the subsidies or the refunds that are booked up to a day and not yet paid. */
export class OrderPayments extends bookCommand('order-payments', orderRequestSchema, { needsApproval: true }) {}

/** For a file that was never sent, or that the bank rejected. */
export class CancelOrder extends bookCommand(
  'cancel-order',
  z.strictObject({ orderId: idField, reason: reasonField }),
  {
    needsApproval: true,
  },
) {}

interface Plan {
  readonly payments: Pick<Transfer, 'payeeId' | 'account' | 'breakdown'>[];
  readonly warnings: string[];
}

@CommandHandler(OrderPayments)
export class OrderPaymentsHandler {
  async execute({ input, tx }: OrderPayments): Promise<Handled<OrderView>> {
    const { kind, until, paidOutside } = input;
    const bank = await readBank(tx);
    const executionDate = checkDates(input, await closedUntil(tx), bank);
    const accountOf = (holder: Holder): BankAccount | undefined =>
      paidOutside === undefined ? requireAccount(bank, holder, executionDate) : undefined;
    const debtor = accountOf('fund');
    const dues = await readDues(tx, kind, bank.trackedOrders(), { asOf: until });
    const { payments, warnings } =
      kind === 'subsidies'
        ? planSubsidies(dues, accountOf('sgfgas'))
        : await planRefunds(dues, executionDate, debtor !== undefined, tx);
    if (payments.length === 0) return { warnings: [...warnings, `There are no ${kind} to pay up to ${until}.`] };

    const orderId = bank.orders.nextId(kind);
    const transfers = payments.map((payment, index) => ({
      ...payment,
      transferId: `${orderId}-${index + 1}`,
      amount: totalOf(payment.breakdown).toString(),
    }));
    bank.orders.issue({
      orderId,
      kind,
      until,
      executionDate,
      createdAt: tx.recordedAt,
      debtor,
      paidOutside,
      transfers,
    });
    tx.save(bank.orders);
    return { result: orderView(bank.order(orderId)), warnings };
  }
}

@CommandHandler(CancelOrder)
export class CancelOrderHandler {
  async execute({ input, tx }: CancelOrder): Promise<void> {
    const bank = await readBank(tx);
    bank.orders.cancel(bank.order(input.orderId), input.reason);
    tx.save(bank.orders);
  }
}

/** Gives the day of execution. Only closed days are paid, so the sums cannot move while a request awaits approval. */
function checkDates(request: OrderRequest, closed: PlainDate | undefined, bank: BankBook): PlainDate {
  const { kind, until, executionDate } = request;
  if (kind === 'subsidies' && until !== monthEnd(until)) {
    throw new Refusal('invalid_value', `Subsidies are paid by whole months: give ${monthEnd(until)}.`, {
      field: 'until',
    });
  }
  if (!closed || until > closed) {
    throw new Refusal('day_not_closed', `${until} is not closed yet.`, { kind: 'conflict', field: 'until' });
  }
  const beyond = bank
    .trackedOrders()
    .findLast(
      (it) => it.kind === kind && it.until > until && it.transfers.some(({ status }) => status !== 'cancelled'),
    );
  if (beyond) {
    const message = `Order ${beyond.orderId} already pays the ${kind} up to ${beyond.until}.`;
    throw new Refusal('already_ordered', message, { kind: 'conflict', field: 'until' });
  }
  if (executionDate && executionDate < until) {
    throw new Refusal('invalid_value', `The payment cannot be made before ${until}.`, { field: 'executionDate' });
  }
  return executionDate ?? addDays(closed, 1);
}

function requireAccount(bank: BankBook, holder: Holder, day: PlainDate): BankAccount {
  const account = bank.details.on(holder, day);
  if (account) return account;
  const message = `No bank details are recorded for "${holder}" on ${day}: enter them as bank-details.`;
  throw new Refusal('no_bank_details', message, { kind: 'conflict' });
}

/** Art. 5: one transfer to the SGFGAS, which pays the lenders. */
function planSubsidies(dues: readonly Due[], account: BankAccount | undefined): Plan {
  const { owed, carried } = payable(dues, (lenderId) => lenderId);
  const breakdown = owed.flatMap(([, own]) => own);
  const payments = breakdown.length > 0 ? [{ payeeId: 'SGFGAS', account, breakdown }] : [];
  return { payments, warnings: carried.map(carriedForward) };
}

async function planRefunds(dues: readonly Due[], day: PlainDate, needsAccount: boolean, sql: Sql): Promise<Plan> {
  const collectors = await readCollectors(sql);
  const { mergers } = collectors;
  const { owed, carried } = payable(dues, (collectorId) => mergers.holderOf(collectorId, day));
  const plan: Plan = { payments: [], warnings: carried.map(carriedForward) };
  for (const [payeeId, breakdown] of owed) {
    const { name, iban } = collectors.get(payeeId).details(day);
    if (!needsAccount) plan.payments.push({ payeeId, breakdown });
    else if (iban) plan.payments.push({ payeeId, account: { name, iban }, breakdown });
    else plan.warnings.push(`${payeeId} has no IBAN on ${day}: its ${String(totalOf(breakdown))} stay owed.`);
  }
  return plan;
}

function carriedForward([partyId, dues]: readonly [string, readonly Due[]]): string {
  return `${partyId} was paid ${String(totalOf(dues).negated())} too much, which a later order will deduct.`;
}
