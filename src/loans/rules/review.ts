import { addDays, earliest, END_OF_TIME, lastMonthEnd, later, monthEnd, type PlainDate } from '../../kernel/dates.js';
import { Money, type Amount } from '../../kernel/money.js';
import type { FundRules } from '../../parameters/rules/fund-rules.js';
import { episodesOf, type Episode } from './episodes.js';
import { factsUpTo, type LoanFacts } from './loan-facts.js';
import { periodsOf } from './periods.js';
import { Relief } from './relief.js';
import { sameBasis, subsidyBases, type SubsidyBasis } from './subsidy.js';
import { isBackdated, undueInstalments, type LateEntry, type UndueInstalment } from './undue.js';

/** What the close has already decided about a loan. */
export interface Decided {
  readonly periods: readonly SubsidyBasis[];
  readonly undue: Amount;
}

/** A loan's facts seen from one day after another: what the close must decide on each, and when to look again. */
export class Review {
  private readonly views = new Map<number, Relief>();

  constructor(
    private readonly facts: LoanFacts,
    private readonly lateEntries: readonly LateEntry[],
    private readonly rules: FundRules,
  ) {}

  reliefOn(day: PlainDate): Relief {
    const known = factsUpTo(this.facts, day);
    const count = known.declarations.length + known.changes.length;
    const relief = this.views.get(count) ?? new Relief(known, this.rules);
    this.views.set(count, relief);
    return relief;
  }

  refusedOn(day: PlainDate): Episode[] {
    return this.reliefOn(day).episodes.filter(({ refusal }) => refusal);
  }

  undueOn(day: PlainDate): UndueInstalment[] {
    return undueInstalments(this.reliefOn(day), this.lateEntries, day);
  }

  /** Subsidies are settled at month ends. Any other day only catches up with the last one. */
  basesOn(day: PlainDate): SubsidyBasis[] {
    const horizon = lastMonthEnd(day);
    return subsidyBases(this.reliefOn(horizon), horizon);
  }

  /** The first day after `day` that brings something to decide, unless another fact arrives. */
  nextDay(day: PlainDate, decided: Decided): PlainDate | undefined {
    const { contractDate } = this.facts.terms;
    const refusals = episodesOf(this.facts, this.rules).flatMap(({ refusal, claimedOn }) => (refusal ? claimedOn : []));
    const recoveries = this.facts.changes.flatMap(({ type, date }) => (type === 'undue_recovered' ? date : []));
    const certain = [...refusals, ...recoveries].map((date) => later(date, contractDate)).filter((date) => date > day);

    const upheavals = this.upheavals();
    const undueChanges = (date: PlainDate): boolean =>
      !Money.sum(this.undueOn(date).map(({ amount }) => amount)).equals(Money.of(decided.undue));
    const first = earliest([...certain, this.nextBooking(day, upheavals, decided.periods)]);
    const undueDay = upheavals.find((date) => date > day && (!first || date < first) && undueChanges(date));
    return undueDay ?? first;
  }

  /** The days of the facts that can alter instalments already secured. Other facts only add later ones. */
  private upheavals(): PlainDate[] {
    const { declarations, changes } = this.facts;
    const altering = declarations.filter(
      (declaration) => isBackdated(declaration) || ['apl', 'instalment', 'prepaid'].includes(declaration.type),
    );
    const dates = [...altering, ...changes].map(({ date }) => date);
    return [...new Set([...dates, ...this.lateEntries.map(({ on }) => on)])].sort();
  }

  /** Between two upheavals, subsidies can only change at the end of a month of payment. */
  private nextBooking(
    day: PlainDate,
    upheavals: readonly PlainDate[],
    booked: readonly SubsidyBasis[],
  ): PlainDate | undefined {
    let from = addDays(day, 1);
    for (const upheaval of [...upheavals.filter((date) => date > day), undefined]) {
      const relief = this.reliefOn(upheaval ? addDays(upheaval, -1) : END_OF_TIME);
      const monthEnds = [monthEnd(from), ...periodsOf(relief).map(({ paymentMonth }) => monthEnd(paymentMonth))];
      const found = monthEnds.find(
        (end) => end >= from && (!upheaval || end < upheaval) && !sameBases(subsidyBases(relief, end), booked),
      );
      if (found || !upheaval) return found;
      from = upheaval;
    }
    return undefined;
  }
}

export function sameBases(a: readonly SubsidyBasis[], b: readonly SubsidyBasis[]): boolean {
  return a.length === b.length && a.every((basis, index) => b[index] !== undefined && sameBasis(basis, b[index]));
}
