import { groupBy } from '../../kernel/collections.js';
import { Refusal } from '../../kernel/refusal.js';
import type { Entry, Movement, Stretch } from './statement.js';

export interface KnownStretch extends Stretch {
  readonly movements: readonly Movement[];
}

/**
 * Tells which entries of a day are movements already known from other statements of that account and day. Formats
 * word a movement differently, so only balances and amounts decide. A stretch that ends where another begins is another
 * part of the day, and shares nothing with it; stretches that overlap share their equal amounts, one for one.
 */
export function reconcile(
  stretch: Stretch & { readonly entries: readonly Entry[] },
  known: readonly KnownStretch[],
): { shared: Movement[]; fresh: Entry[] } {
  const aligned = known.filter(({ opening, closing }) => opening === stretch.opening || closing === stretch.closing);
  const others = known.filter((other) => !aligned.includes(other));
  const apart = [...chain(stretch, others, 'opening', 'closing'), ...chain(stretch, others, 'closing', 'opening')];
  const elsewhere = new Set(apart.flatMap(({ movements }) => movements));
  const candidates = [...new Set(known.flatMap(({ movements }) => movements))].filter((it) => !elsewhere.has(it));
  const { shared, fresh } = pair(stretch.entries, candidates);
  const isShared = new Set(shared);
  const isCovered = ({ movements }: KnownStretch): boolean => movements.every((movement) => isShared.has(movement));

  // One format may show as a batch what another shows line by line.
  const recut = aligned.find((it) => it.opening === stretch.opening && it.closing === stretch.closing);
  if (recut && !isCovered(recut)) return { shared: [...recut.movements], fresh: [] };

  const fits =
    aligned.length > 0
      ? fresh.length === 0 || aligned.every(isCovered)
      : shared.length === 0 || stretch.entries.length !== candidates.length;
  if (fits) return { shared, fresh };
  const balances = `from ${stretch.opening} to ${stretch.closing}`;
  throw new Refusal(
    'statements_disagree',
    `The entries of ${stretch.date}, ${balances}, do not fit the statements already recorded for that day. ` +
      'Import the statement that lies between them, or cancel the wrong one.',
    { kind: 'conflict' },
  );
}

/** The stretches that follow one another away from this one, on one side. */
function chain(
  from: Stretch,
  stretches: readonly KnownStretch[],
  side: 'opening' | 'closing',
  facing: 'opening' | 'closing',
): KnownStretch[] {
  const found = new Set<KnownStretch>();
  const balances = new Set([from[side]]);
  for (const balance of balances) {
    for (const stretch of stretches.filter((it) => it[facing] === balance)) {
      found.add(stretch);
      balances.add(stretch[side]);
    }
  }
  return [...found];
}

const LIKENESSES = ['bankReference', 'reference', 'text', 'counterpartyIban', 'counterparty', 'amount'] as const;

/** Among equal amounts, those that look most alike pair first, so that the right entry is the new one. */
function pair(entries: readonly Entry[], known: readonly Movement[]): { shared: Movement[]; fresh: Entry[] } {
  const byAmount = groupBy(known, ({ amount }) => amount);
  const shared: Movement[] = [];
  let fresh = [...entries];
  for (const field of LIKENESSES) {
    fresh = fresh.filter((entry) => {
      const twins = byAmount.get(entry.amount) ?? [];
      const index = entry[field] === undefined ? -1 : twins.findIndex((twin) => twin[field] === entry[field]);
      if (index >= 0) shared.push(...twins.splice(index, 1));
      return index < 0;
    });
  }
  return { shared, fresh };
}
