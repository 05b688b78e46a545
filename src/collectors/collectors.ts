import type { Sql } from '../database/sql.js';
import { splitStream, type NewEvent } from '../event-log/event.js';
import { readCategory, type Viewpoint } from '../event-log/reading.js';
import { compareText, getOrAdd } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import type { Decimal } from '../kernel/decimal.js';
import { Money } from '../kernel/money.js';
import { Collector } from './collector.aggregate.js';
import type { CollectorEvent } from './collector.events.js';
import type { Adjustment } from './rules/collector-facts.js';
import type { Debt } from './rules/debt.js';
import { Ledger } from './rules/ledger.js';
import { Mergers, weightsOn } from './rules/weights.js';

/** All the collectors, for the questions that concern several. */
export class Collectors {
  private readonly byId = new Map<string, Collector>();

  get(id: string): Collector {
    return getOrAdd(this.byId, id, () => new Collector(id));
  }

  /** In id order. */
  all(): Collector[] {
    return [...this.byId.values()].sort((a, b) => compareText(a.id, b.id));
  }

  apply(event: NewEvent): void {
    this.get(splitStream(event.stream).id).apply(event as NewEvent<CollectorEvent>, true);
  }

  get mergers(): Mergers {
    return new Mergers(this.adjustments());
  }

  weightsOn(day: PlainDate): Map<string, Decimal> {
    return weightsOn(day, new Map(this.all().map(({ id, weightings }) => [id, weightings.values()])), this.mergers);
  }

  /** As booked. */
  debts(): Debt[] {
    return this.all().flatMap((collector) => [...collector.debts.values()]);
  }

  /** Art. 7: what each collector has paid for a generation, surcharges aside, its predecessors' payments included. */
  principalPaid(generation: number, day: PlainDate): Map<string, Money> {
    const { mergers } = this;
    const paid = new Map<string, Money>();
    for (const { call, principalPaid } of this.debts()) {
      if (call.generation !== generation || !principalPaid.isPositive()) continue;
      const holder = mergers.holderOf(call.collectorId, day);
      paid.set(holder, principalPaid.plus(paid.get(holder) ?? Money.ZERO));
    }
    return paid;
  }

  /** A ledger of the calls and facts, before its first day. */
  newLedger(): Ledger {
    const payments = this.all().flatMap((collector) => collector.payments.values());
    const calls = this.debts().map(({ call }) => call);
    return new Ledger(calls, payments, this.adjustments());
  }

  private adjustments(): Adjustment[] {
    return this.all().flatMap((collector) => collector.adjustments.values());
  }
}

export async function readCollectors(sql: Sql, viewpoint?: Viewpoint): Promise<Collectors> {
  const collectors = new Collectors();
  for (const event of await readCategory(sql, 'collector', viewpoint)) collectors.apply(event);
  return collectors;
}
