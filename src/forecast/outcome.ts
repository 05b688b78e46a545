import type { AlertEvent } from '../alerts/alert.events.js';
import type { CollectorEvent } from '../collectors/collector.events.js';
import { splitStream, type NewEvent } from '../event-log/event.js';
import type { Generation } from '../generations/generation.aggregate.js';
import type { GenerationEvent } from '../generations/generation.events.js';
import { movementsOf } from '../generations/movements.js';
import type { Movement } from '../generations/rules/statement.js';
import { getOrAdd } from '../kernel/collections.js';
import { yearOf, type PlainDate } from '../kernel/dates.js';
import { Money, type Amount } from '../kernel/money.js';

const BELOW_MINIMUM = 'minimum_level';

export type Flow = 'called' | 'exceptional' | 'surcharges' | 'refunded';
export type Flows = Partial<Record<Flow, Money>>;

export interface GenerationOutcome {
  /** Each stretch below the minimum; the last may still be open. */
  readonly breaches: { readonly from: PlainDate; until?: PlainDate }[];
  subsidies: Money;
  firstExceptionalCall?: PlainDate;
  closedOn?: PlainDate;
}

/** What one run decided after the starting day. */
export class Outcome {
  readonly movements: Movement[] = [];
  readonly generations = new Map<number, GenerationOutcome>();
  /** By collector, then by year. */
  readonly flows = new Map<string, Map<number, Flows>>();
  /** The last day closed. */
  until: PlainDate;

  constructor(from: PlainDate, generations: readonly Generation[]) {
    this.until = from;
    for (const { year, openAlerts } of generations.filter(({ closedOn }) => !closedOn)) {
      this.generationOf(year).breaches.push(...(openAlerts.includes(BELOW_MINIMUM) ? [{ from }] : []));
    }
  }

  get subsidies(): Money {
    return Money.sum([...this.generations.values()].map(({ subsidies }) => subsidies));
  }

  take(event: NewEvent): void {
    const { category, id } = splitStream(event.stream);
    if (category === 'collector') this.takeOfCollector(id, event as NewEvent<CollectorEvent>);
    if (category !== 'generation') return;
    this.movements.push(...movementsOf(event));
    this.takeOfGeneration(this.generationOf(Number(id)), event as NewEvent<GenerationEvent | AlertEvent>);
  }

  private takeOfCollector(collectorId: string, { type, date, data }: CollectorEvent): void {
    if (type === 'collector.surcharged.v1') this.add(collectorId, date, 'surcharges', data.amount);
    if (type !== 'collector.called.v1') return;
    this.add(collectorId, date, 'called', data.amount);
    if (data.kind === 'exceptional') this.add(collectorId, date, 'exceptional', data.amount);
  }

  private takeOfGeneration(own: GenerationOutcome, { type, date, data }: GenerationEvent | AlertEvent): void {
    if (type === 'alert.opened.v1' && data.key === BELOW_MINIMUM) own.breaches.push({ from: date });
    if (type === 'alert.closed.v1' && data.key === BELOW_MINIMUM) {
      for (const breach of own.breaches) breach.until ??= date;
    }
    if (type === 'generation.called.v1' && data.kind === 'exceptional') own.firstExceptionalCall ??= date;
    if (type === 'generation.subsidies_booked.v1') own.subsidies = own.subsidies.plus(Money.of(data.amount));
    if (type === 'generation.closed.v1') own.closedOn = date;
    if (type === 'generation.refunded.v1') {
      for (const { collectorId, amount } of data.shares) this.add(collectorId, date, 'refunded', amount);
    }
  }

  private add(collectorId: string, date: PlainDate, flow: Flow, amount: Amount): void {
    const years = getOrAdd(this.flows, collectorId, () => new Map<number, Flows>());
    const flows = getOrAdd(years, yearOf(date), (): Flows => ({}));
    flows[flow] = Money.of(amount).plus(flows[flow] ?? Money.ZERO);
  }

  private generationOf(year: number): GenerationOutcome {
    return getOrAdd(this.generations, year, () => ({ breaches: [], subsidies: Money.ZERO }));
  }
}
