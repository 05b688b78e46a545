import type { NewEvent } from '../event-log/event.js';
import type { PlainDate } from '../kernel/dates.js';
import { Loan, type LoanSnapshot } from '../loans/loan.aggregate.js';
import { isSubsidyBooked } from '../loans/loan.events.js';
import { runsUntil } from '../loans/rules/due-dates.js';
import { factsUpTo } from '../loans/rules/loan-facts.js';
import type { Relief } from '../loans/rules/relief.js';
import type { RulesOn } from '../parameters/rules/fund-rules.js';
import { RepeatedRelief } from './rules/repeated-relief.js';
import type { StartingLoan } from './start.js';

type Events = ReturnType<Loan['getUncommittedEvents']>;

/** A loan that stands for `weight` identical ones: the close sees each of its subsidies that many times. */
export class PlayedLoan extends Loan {
  readonly weight: number;
  private seen: { readonly key: string; readonly relief: Relief; day: PlainDate; version: number } | undefined;
  private end: { readonly version: number; readonly day: PlainDate | undefined } | undefined;

  constructor({ id, state, weight }: StartingLoan) {
    super(id, JSON.parse(state) as LoanSnapshot);
    this.weight = weight;
  }

  runsAfter(day: PlainDate): boolean {
    if (this.end?.version !== this.version) {
      this.end = { version: this.version, day: this.facts && runsUntil(this.facts) };
    }
    return this.end.day !== undefined && this.end.day > day;
  }

  /** In most years a loan has nothing new, so the last relief is kept for as long as its facts are the same. */
  override reliefOn(day: PlainDate, rulesOn: RulesOn): Relief {
    const { seen, version } = this;
    if (seen?.day === day && seen.version === version) return seen.relief;
    const key = `${factsKey(this.state.declarations, day)} ${factsKey(this.state.changes, day)}`;
    this.seen = { key, day, version, relief: seen?.key === key ? seen.relief : this.newRelief(day, rulesOn) };
    return this.seen.relief;
  }

  override getUncommittedEvents(): Events {
    const events = super.getUncommittedEvents();
    if (this.weight === 1) return events;
    return events.flatMap((event) =>
      new Array<Events[number]>(isSubsidyBooked<NewEvent>(event) ? this.weight : 1).fill(event),
    );
  }

  private newRelief(day: PlainDate, rulesOn: RulesOn): Relief {
    const { facts } = this;
    if (!facts || this.weight === 1) return super.reliefOn(day, rulesOn);
    return new RepeatedRelief(factsUpTo(facts, day), rulesOn(facts.terms.contractDate));
  }
}

/** A run only ever adds facts, so those up to a day are told by their count and the date of the last. */
function factsKey(facts: readonly { readonly date: PlainDate }[] | undefined, day: PlainDate): string {
  const last = facts?.findLastIndex(({ date }) => date <= day) ?? -1;
  return `${last} ${facts?.[last]?.date ?? ''}`;
}
