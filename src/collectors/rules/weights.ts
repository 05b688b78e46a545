import { compareText } from '../../kernel/collections.js';
import type { PlainDate } from '../../kernel/dates.js';
import { Decimal, ZERO } from '../../kernel/decimal.js';
import type { Adjustment, Weighting } from './collector-facts.js';

/** Who has taken over whom. */
export class Mergers {
  /** In date order. */
  readonly all: readonly Adjustment[];
  private readonly byAbsorbed: ReadonlyMap<string, Adjustment>;

  constructor(adjustments: readonly Adjustment[]) {
    this.all = adjustments
      .filter(({ type }) => type === 'merger')
      .sort((a, b) => compareText(a.date, b.date) || compareText(a.collectorId, b.collectorId));
    this.byAbsorbed = new Map(this.all.map((merger) => [merger.collectorId, merger]));
  }

  /** The collector that holds this one's debts, credit and history on a day. Entry refuses a circle of mergers. */
  holderOf(collectorId: string, day: PlainDate): string {
    const merger = this.byAbsorbed.get(collectorId);
    return merger?.successorId && merger.date <= day ? this.holderOf(merger.successorId, day) : collectorId;
  }
}

/**
 * Art. 4-1: the weights above zero on a day. A merger adds its weight to the successor's, until the successor's next
 * row, which gives the new total.
 */
export function weightsOn(
  day: PlainDate,
  weightings: ReadonlyMap<string, readonly Weighting[]>,
  mergers: Mergers,
): Map<string, Decimal> {
  const steps = [
    ...mergers.all.map(({ collectorId, date }) => ({ collectorId, date, weight: undefined })),
    ...[...weightings].flatMap(([collectorId, rows]) =>
      rows.map(({ from, weight }) => ({ collectorId, date: from, weight })),
    ),
  ];
  const weights = new Map<string, Decimal>();
  for (const { collectorId, date, weight } of steps.sort((a, b) => compareText(a.date, b.date))) {
    if (date > day) break;
    const holder = mergers.holderOf(collectorId, date);
    if (weight === undefined) {
      weights.set(holder, (weights.get(holder) ?? ZERO).plus(weights.get(collectorId) ?? ZERO));
      weights.delete(collectorId);
    } else if (holder === collectorId) {
      weights.set(collectorId, new Decimal(weight));
    }
  }
  return new Map([...weights].filter(([, weight]) => weight.gt(0)));
}
