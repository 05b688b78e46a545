import { RECORDED, type Admission } from '../book/fact-kind.js';
import { FactSet } from '../book/fact-set.js';
import { Aggregate } from '../event-log/aggregate.js';
import { compareText } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import type { BankDetails, DetailsEvent, Holder } from './bank.events.js';
import type { BankAccount } from './rules/orders.js';

type Key = Pick<BankDetails, 'holder' | 'from'>;

const keyOf = ({ holder, from }: Key): string => `${holder} from ${from}`;

/** The accounts of the fund and of the SGFGAS, over time. */
export class Details extends Aggregate<DetailsEvent> {
  private readonly facts = new FactSet<BankDetails>('account of', keyOf);

  constructor() {
    super('bank-details');
  }

  /** Oldest first. */
  all(): BankDetails[] {
    return this.facts.values().sort((a, b) => compareText(a.from, b.from));
  }

  on(holder: Holder, day: PlainDate): BankAccount | undefined {
    const details = this.all().findLast((row) => row.holder === holder && row.from <= day);
    return details && { name: details.name, iban: details.iban, bic: details.bic };
  }

  set(details: BankDetails, reinstate: boolean): Admission {
    const known = this.facts.compare(details, reinstate);
    if (known) return known;
    const { from, ...data } = details;
    this.raise({ type: 'bank.details_set.v1', date: from, data });
    return RECORDED;
  }

  cancel(key: Key, reason: string, replacing: boolean): void {
    const { holder, from } = this.facts.toCancel(keyOf(key), replacing);
    this.raise({ type: 'bank.details_cancelled.v1', date: from, data: { holder, reason } });
  }

  protected evolve({ type, date: from, data }: DetailsEvent): void {
    if (type === 'bank.details_set.v1') this.facts.add({ ...data, from });
    else this.facts.remove(keyOf({ ...data, from }));
  }
}
