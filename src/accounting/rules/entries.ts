import { groupBy } from '../../kernel/collections.js';
import type { PlainDate } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';
import type { Purpose } from './chart.js';

export const JOURNALS = { AN: 'À-nouveaux', BQ: 'Banque', OD: 'Opérations diverses' } as const;

/** An account, for one generation or for the common part of the fund, and for one collector or bank account. */
export interface Place {
  readonly purpose: Purpose;
  readonly generation?: number;
  readonly party?: string;
}

/** A debit is above zero. */
export interface Line extends Place {
  readonly amount: Money;
}

export interface Posting {
  readonly journal: keyof typeof JOURNALS;
  /** What the entry rests on: a call, a payment, a movement. */
  readonly piece: string;
  readonly label: string;
  readonly lines: readonly Line[];
}

export interface Entry extends Posting {
  readonly date: PlainDate;
  /** The fact's own date, which is earlier if it was entered late. */
  readonly pieceDate: PlainDate;
  /** The event's position in the log. Opening entries have none. */
  readonly position?: number;
}

export const sumOfLines = (lines: readonly Line[]): Money => Money.sum(lines.map(({ amount }) => amount));

/** The only way that lines are made, so every entry balances. A negative amount runs the other way. */
export function move(amount: Money, debit: Place, credit: Place): Line[] {
  return [
    { ...debit, amount },
    { ...credit, amount: amount.negated() },
  ];
}

/** One line for each place, and none of zero. */
export function merged(lines: readonly Line[]): Line[] {
  return [...groupBy(lines, ({ purpose, generation, party }) => [purpose, generation, party].join()).values()]
    .flatMap((own) => own.slice(0, 1).map((first) => ({ ...first, amount: sumOfLines(own) })))
    .filter(({ amount }) => !amount.isZero());
}

/** Cash is pooled. The liaison account holds each generation's part of it, so that each balances by itself. */
export function withLiaison(lines: readonly Line[]): Line[] {
  const liaison = [...groupBy(lines, ({ generation }) => generation)].map(([generation, own]): Line => ({
    purpose: 'liaison',
    generation,
    amount: sumOfLines(own).negated(),
  }));
  return merged([...lines, ...liaison]);
}
