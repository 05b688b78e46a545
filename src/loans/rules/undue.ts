import { addDays, addMonths, type PlainDate } from '../../kernel/dates.js';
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

/** Whether it can touch a due date before its own day. Most returns to work are declared within their notice. */
function reachesBack(declaration: Declaration, relief: Relief): boolean {
  const { type, date, since = date } = declaration;
  if (!isBackdated(declaration)) return false;
  const isInWaitingTime = since <= addMonths(relief.facts.terms.contractDate, relief.rules.waitingMonths);
  return type !== 'return_to_work' || isInWaitingTime || relief.actsOn(since) < relief.dues.firstFrom(date);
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
    ...facts.declarations.filter((it) => reachesBack(it, now)).map(({ date }) => ({ known: facts, before: date })),
    ...[...entryDays].map((on) => ({ known: asEnteredBefore(facts, lateEntries, on), before: on })),
  ];

  // After a prepayment there was no instalment to reduce.
  const end = dues.prepaidOn ? dues.firstAfter(dues.prepaidOn) : Infinity;
  const undue = new Map<number, Money>();
  for (const { known, before } of earlierViews) {
    const past = Math.min(end, dues.firstFrom(before));
    for (const { index, amount } of new Relief(factsUpTo(known, addDays(before, -1)), rules).reductions) {
      if (index >= past) break;
      const excess = amount.minus(reductions.find((reduction) => reduction.index === index)?.amount ?? Money.ZERO);
      if (excess.isAbove(undue.get(index) ?? Money.ZERO)) undue.set(index, excess);
    }
  }
  return [...undue].sort(([a], [b]) => a - b).map(([index, amount]) => ({ due: dues.date(index), amount }));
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
