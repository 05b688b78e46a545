import { AlertingAggregate } from '../alerts/alert.events.js';
import { RECORDED, type Admission } from '../book/fact-kind.js';
import { FactSet } from '../book/fact-set.js';
import { sameJson } from '../event-log/canonical-json.js';
import type { DomainEvent } from '../event-log/event.js';
import { compareText } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import type { Explanation } from '../kernel/explanation.js';
import type { Amount } from '../kernel/money.js';

export interface Earning {
  readonly reference: string;
  readonly date: PlainDate;
  readonly amount: Amount;
  readonly generation?: number;
}

/** An earning as it stands in the books. */
export interface IncomeBooking {
  readonly earning: Earning;
  readonly shares: readonly { readonly generation: number; readonly amount: Amount }[];
  readonly explanation: Explanation;
}

export type IncomeEvent =
  | DomainEvent<'income.earned.v1', Omit<Earning, 'date'>>
  | DomainEvent<'income.earning_cancelled.v1', { readonly reference: string; readonly reason: string }>
  | DomainEvent<'income.booked.v1', IncomeBooking>
  | DomainEvent<'income.reversed.v1', { readonly reference: string }>;

/** Art. 3-3-4: investment income, which stays in the fund. */
export class Income extends AlertingAggregate<IncomeEvent> {
  readonly earnings = new FactSet<Earning>('income', ({ reference }) => reference);
  readonly bookings = new Map<string, IncomeBooking>();
  /** The references whose booking is not their earning. */
  private readonly unsettled = new Set<string>();

  constructor() {
    super('income-fund');
  }

  /** Bookings of earnings that were cancelled or corrected. */
  stale(): IncomeBooking[] {
    return [...this.unsettled].sort().flatMap((reference) => this.bookings.get(reference) ?? []);
  }

  /** By date; on one day, those of a named generation come before those that are shared. */
  unbooked(): Earning[] {
    const shared = ({ generation }: Earning): number => (generation === undefined ? 1 : 0);
    return [...this.unsettled]
      .flatMap((reference) => (this.bookings.has(reference) ? [] : (this.earnings.get(reference) ?? [])))
      .sort((a, b) => compareText(a.date, b.date) || shared(a) - shared(b) || compareText(a.reference, b.reference));
  }

  earn(earning: Earning, reinstate: boolean): Admission {
    const known = this.earnings.compare(earning, reinstate);
    if (known) return known;
    const { date, ...data } = earning;
    this.raise({ type: 'income.earned.v1', date, data });
    return RECORDED;
  }

  cancel(reference: string, reason: string, replacing: boolean): void {
    const { date } = this.earnings.toCancel(reference, replacing);
    this.raise({ type: 'income.earning_cancelled.v1', date, data: { reference, reason } });
  }

  book(date: PlainDate, booking: IncomeBooking): void {
    this.raise({ type: 'income.booked.v1', date, data: booking });
  }

  reverse(date: PlainDate, reference: string): void {
    this.raise({ type: 'income.reversed.v1', date, data: { reference } });
  }

  protected evolveOwn({ type, date, data }: IncomeEvent): void {
    const { reference } = type === 'income.booked.v1' ? data.earning : data;
    if (type === 'income.earned.v1') this.earnings.add({ ...data, date });
    else if (type === 'income.earning_cancelled.v1') this.earnings.remove(reference);
    else if (type === 'income.booked.v1') this.bookings.set(reference, data);
    else this.bookings.delete(reference);

    if (sameJson(this.earnings.get(reference), this.bookings.get(reference)?.earning)) this.unsettled.delete(reference);
    else this.unsettled.add(reference);
  }
}
