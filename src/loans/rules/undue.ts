import { addDays, type PlainDate } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';
import { compareDeclarations, factsUpTo, type Declaration, type LoanFacts } from './loan-facts.js';
import { Relief } from './relief.js';

/** A declaration that was entered or cancelled after its day had closed. `on` was the open day. */
export interface LateEntry {
  readonly declaration: Declaration;
  readonly on: PlainDate;
  readonly cancelled?: true;
}

export interface UndueInstalment {
  readonly due: PlainDate;
  readonly amount: Money;
}

/** Whether a declaration speaks of days before its own. */
export function isBackdated({ type, date, since }: Declaration): boolean {
  return type !== 'claim' && since !== undefined && since < date;
}

/**
 * Art. 1-7: what instalments were reduced by before a late declaration, beyond what is now right.
 * `now` holds the facts dated up to `day`.
 */
export function undueInstalments(now: Relief, lateEntries: readonly LateEntry[], day: PlainDate): UndueInstalment[] {
  const { facts, rules, dues, reductions } = now;
  if (now.episodes.length === 0 && lateEntries.length === 0) return [];
  const entryDays = new Set(lateEntries.map(({ on }) => on).filter((on) => on <= day));
  const earlierViews = [
    ...facts.declarations.filter(isBackdated).map(({ date }) => ({ known: facts, before: date })),
    ...[...entryDays].map((on) => ({ known: asEnteredBefore(facts, lateEntries, on), before: on })),
  ];

  const undue = new Map<PlainDate, Money>();
  for (const { known, before } of earlierViews) {
    for (const { due, amount } of new Relief(factsUpTo(known, addDays(before, -1)), rules).reductions) {
      // After a prepayment there was no instalment to reduce.
      if (due >= before || (dues.prepaidOn && due > dues.prepaidOn)) break;
      const excess = amount.minus(reductions.find((reduction) => reduction.due === due)?.amount ?? Money.ZERO);
      if (excess.isAbove(undue.get(due) ?? Money.ZERO)) undue.set(due, excess);
    }
  }
  return [...undue].sort(([a], [b]) => (a < b ? -1 : 1)).map(([due, amount]) => ({ due, amount }));
}

export function undueRecovered({ changes }: LoanFacts): Money {
  return Money.sum(
    changes.flatMap(({ type, amount }) => (type === 'undue_recovered' && amount ? Money.of(amount) : [])),
  );
}

/** Undoes the entries and cancellations of a day and of those after it. */
function asEnteredBefore(facts: LoanFacts, lateEntries: readonly LateEntry[], day: PlainDate): LoanFacts {
  let declarations = [...facts.declarations];
  for (const { declaration, cancelled } of lateEntries.filter(({ on }) => on >= day).reverse()) {
    declarations = declarations.filter((other) => compareDeclarations(other, declaration) !== 0);
    if (cancelled) declarations.push(declaration);
  }
  return { ...facts, declarations: declarations.sort(compareDeclarations) };
}
