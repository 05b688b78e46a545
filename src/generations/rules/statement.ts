import { groupBy, range } from '../../kernel/collections.js';
import { yearOf, type PlainDate } from '../../kernel/dates.js';
import { Money, type Amount } from '../../kernel/money.js';

/** The first five move the level. */
export type MovementKind =
  'paid_in' | 'surcharges' | 'income' | 'subsidies' | 'refunds' | 'minimum' | 'sized' | 'closed' | 'reopened';

export interface Movement {
  readonly generation: number;
  readonly date: PlainDate;
  readonly kind: MovementKind;
  readonly amount: Amount;
}

export type StatementRow = Readonly<Record<'generation' | 'year', number>> &
  Readonly<Record<'opening' | 'paidIn' | 'surcharges' | 'income' | 'subsidies' | 'refunds', Amount>> &
  Readonly<Record<'closing' | 'minimum' | 'advanced', Amount>>;

/** One row for each sized generation and year, from n to its closure or to `until`. Movements come in log order. */
export function statementOf(movements: readonly Movement[], until: PlainDate): StatementRow[] {
  return [...groupBy(movements, ({ generation }) => generation)]
    .sort(([a], [b]) => a - b)
    .flatMap(([generation, own]) => (own.some(({ kind }) => kind === 'sized') ? yearsOf(generation, own, until) : []));
}

function yearsOf(generation: number, movements: readonly Movement[], until: PlainDate): StatementRow[] {
  const status = movements.findLast(({ kind }) => kind === 'closed' || kind === 'reopened');
  const lastYear = yearOf(status?.kind === 'closed' ? status.date : until);
  const byYear = groupBy(movements, ({ date }) => Math.max(yearOf(date), generation - 1));
  let level = levelChange(byYear.get(generation - 1) ?? []);
  return range(Math.max(0, lastYear - generation + 1)).map((offset) => {
    const own = byYear.get(generation + offset) ?? [];
    const opening = level;
    level = level.plus(levelChange(own));
    return {
      generation,
      year: generation + offset,
      opening: opening.toString(),
      paidIn: total(own, 'paid_in').toString(),
      surcharges: total(own, 'surcharges').toString(),
      income: total(own, 'income').toString(),
      subsidies: total(own, 'subsidies').toString(),
      refunds: total(own, 'refunds').toString(),
      closing: level.toString(),
      minimum: own.findLast(({ kind }) => kind === 'minimum')?.amount ?? Money.ZERO.toString(),
      advanced: advancedOn(level).toString(),
    };
  });
}

/** Art. 6-4: subsidies are paid even beyond the level, and the UESL advances the difference. */
export function advancedOn(level: Money): Money {
  return Money.max(Money.ZERO, level.negated());
}

export function levelChange(movements: readonly Movement[]): Money {
  const received = Money.sum((['paid_in', 'surcharges', 'income'] as const).map((kind) => total(movements, kind)));
  return received.minus(total(movements, 'subsidies')).minus(total(movements, 'refunds'));
}

function total(movements: readonly Movement[], kind: MovementKind): Money {
  return Money.sum(movements.filter((movement) => movement.kind === kind).map(({ amount }) => Money.of(amount)));
}
