import { compareText, groupBy } from '../../kernel/collections.js';
import type { PlainDate } from '../../kernel/dates.js';
import { Money, type Amount } from '../../kernel/money.js';
import { Refusal } from '../../kernel/refusal.js';

/** One line of a statement. */
export interface Entry {
  /** The booking date. */
  readonly date: PlainDate;
  /** Above zero when money comes in. */
  readonly amount: Amount;
  readonly valueDate?: PlainDate;
  readonly text?: string;
  readonly counterparty?: string;
  readonly counterpartyIban?: string;
  /** The references that the payer gave, such as an end-to-end id. */
  readonly reference?: string;
  readonly bankReference?: string;
  /** Set if the bank says that it undoes or returns an earlier movement. */
  readonly reversal?: boolean;
}

export interface Movement extends Entry {
  readonly movementId: string;
  readonly account: string;
}

export interface StatementKey {
  readonly account: string;
  readonly opening: Amount;
  readonly closingDate: PlainDate;
  readonly closing: Amount;
}

export interface Statement extends StatementKey {
  readonly openingDate: PlainDate;
  readonly entries: readonly Entry[];
}

/** What one statement says of one day: the balance before its entries, and after. */
export interface Stretch {
  readonly date: PlainDate;
  readonly opening: Amount;
  readonly closing: Amount;
}

export const totalOf = (items: readonly { readonly amount: Amount }[]): Money =>
  Money.sum(items.map(({ amount }) => Money.of(amount)));

export const statementName = ({ account, closingDate }: StatementKey): string =>
  `statement of ${closingDate} for ${account}`;

export function checkStatement(statement: Statement): void {
  const { opening, closing, openingDate, closingDate, entries } = statement;
  const name = statementName(statement);
  const total = totalOf(entries);
  const reached = Money.of(opening).plus(total);
  if (!reached.equals(Money.of(closing))) {
    const sum = `opening ${opening} and entries of ${String(total)} make ${String(reached)}`;
    throw new Refusal('unbalanced_statement', `The ${name} does not add up: ${sum}, but it closes at ${closing}.`);
  }
  const late = [openingDate, ...entries.map(({ date }) => date)].find((date) => date > closingDate);
  if (late) throw new Refusal('date_after_closing', `The ${name} holds the date ${late}, after its closing balance.`);
}

/** In date order. */
export function stretchesOf({ opening, entries }: Statement): (Stretch & { readonly entries: Entry[] })[] {
  let balance = Money.of(opening);
  return [...groupBy(entries, ({ date }) => date)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([date, own]) => {
      const before = balance;
      balance = balance.plus(totalOf(own));
      return { date, opening: before.toString(), closing: balance.toString(), entries: own };
    });
}
