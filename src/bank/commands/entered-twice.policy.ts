import { Injectable } from '@nestjs/common';
import { WritePolicy, type BookCommand, type Handled } from '../../book/book-command.js';
import { Book } from '../../book/book.js';
import { isParty } from '../../book/caller.js';
import { RecordFacts, type RecordedFacts } from '../../book/record-facts.js';
import type { PaymentRow } from '../../collectors/collector.schemas.js';
import type { Transaction } from '../../event-log/transaction.js';
import { groupBy } from '../../kernel/collections.js';
import { inEuros } from '../../kernel/money.js';
import { Refusal } from '../../kernel/refusal.js';
import { readBank, Reconciliation } from '../bank-book.js';
import { isNear } from '../rules/matching.js';

/** About the time between a transfer's order and its booking. */
const SAME_PAYMENT_DAYS = 5;

/** Refuses a payment entered by hand after a statement has already given it. */
@Injectable()
export class EnteredTwicePolicy extends WritePolicy {
  constructor(private readonly book: Book) {
    super();
  }

  async screen(command: BookCommand): Promise<Handled<RecordedFacts> | undefined> {
    if (!(command instanceof RecordFacts) || command.input.kind !== 'payments' || isParty(command.caller)) {
      return undefined;
    }
    const { input, tx, caller } = command;
    const refusals = await refusalsOf(input.rows as PaymentRow[], tx);
    if (!refusals.some(Boolean)) return undefined;
    const rows = input.rows.filter((_, index) => !refusals[index]);
    const { result = [] } = await this.book.dispatch<RecordedFacts>(new RecordFacts({ ...input, rows }, tx, caller));
    const outcomes = result.values();
    return { result: refusals.flatMap((refusal) => refusal ?? outcomes.next().value ?? []) };
  }
}

/** A payment dated after the last statement may well be a second one. */
async function refusalsOf(rows: readonly PaymentRow[], tx: Transaction): Promise<(Refusal | undefined)[]> {
  const bank = await readBank(tx);
  const made = [...bank.movements.matches.values()].flatMap((it) => (it.type === 'fact' && it.created ? it : []));
  if (made.length === 0) return [];
  const book = await Reconciliation.read(tx, bank);
  const fromBank = groupBy(
    made.flatMap((match) => book.fact(match) ?? []),
    ({ amount }) => amount,
  );
  const statements = bank.movements.statements();
  return rows.map(({ reference, collectorId, date, amount, currency }) => {
    const twin = fromBank
      .get(inEuros(amount, currency))
      ?.find((fact) => fact.collectorId === collectorId && isNear(fact.date, date, SAME_PAYMENT_DAYS));
    const isCovered = twin && statements.some(({ closingDate }) => closingDate >= date);
    if (!isCovered || book.fact({ kind: 'payments', reference })) return undefined;
    const message =
      `A bank statement already gave this payment as ${twin.reference}, on ${twin.date}. ` +
      'If there was a second one, assign its movement from the suspense list.';
    return new Refusal('already_on_statement', message, { kind: 'conflict', field: 'reference' });
  });
}
