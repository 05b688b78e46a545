import { compareText, groupBy } from '../kernel/collections.js';
import { addDays, earliest, later, type PlainDate } from '../kernel/dates.js';
import type { Explanation } from '../kernel/explanation.js';
import { Money } from '../kernel/money.js';
import type { CashDifference, Collector } from './collector.aggregate.js';
import type { CollectorEvent } from './collector.events.js';
import type { Collectors } from './collectors.js';
import type { CallShare } from './rules/collector-facts.js';
import { compareCalls, type Debt } from './rules/debt.js';
import type { Ledger } from './rules/ledger.js';

const HELD = 'closed_generation';

/** What a generation received in a day, net of reversals. */
export interface Receipts {
  readonly principal: Money;
  readonly surcharges: Money;
}

/** Steps 2 and 3 of a day: carries the ledger forward, and books where it differs from the collectors' streams. */
export class Collection {
  private readonly ledger: Ledger;
  /** Last first. */
  private readonly cash: (CashDifference & { readonly collector: Collector })[];
  private alerted: Collector[];

  /** Valid until a collector gets a new fact. */
  constructor(
    private readonly collectors: Collectors,
    private readonly isClosed: (generation: number) => boolean,
  ) {
    this.ledger = collectors.newLedger();
    this.alerted = collectors.all().filter((collector) => collector.alertVariants(HELD).length > 0);
    this.cash = collectors
      .all()
      .flatMap((collector) => collector.cashDifferences().map((difference) => ({ ...difference, collector })))
      .sort((a, b) => compareText(a.from ?? '', b.from ?? '') || compareText(a.data.reference, b.data.reference))
      .reverse();
  }

  call(share: CallShare, explanation: Explanation): Collector {
    const collector = this.collectors.get(share.collectorId);
    collector.call(share, explanation);
    this.ledger.addCall(share);
    return collector;
  }

  /** The first day with a payment to book or a surcharge to add; `from` itself after a late entry. */
  nextDay(from: PlainDate): { day: PlainDate; surcharges: boolean } | undefined {
    const unbooked = this.unbooked(addDays(from, -1));
    const held = unbooked.filter(({ call }) => this.isClosed(call.generation));
    const alerts = this.alerted.flatMap((collector) => collector.alertVariants(HELD));
    const isAlerted = ({ call }: Debt): boolean =>
      this.collectors.get(call.collectorId).alertVariants(HELD).includes(call.callId);
    if (unbooked.length > held.length || alerts.length !== held.length || !held.every(isAlerted)) {
      return { day: from, surcharges: false };
    }
    const cash = this.cash.at(-1);
    const day = earliest([this.ledger.nextDay(), cash && later(cash.from ?? from, from)]);
    return day && { day, surcharges: this.ledger.openDebts().some((debt) => debt.nextSurchargeDay === day) };
  }

  /** The unpaid calls of a generation, once the day is booked. */
  unpaid(generation: number): Debt[] {
    return this.ledger.openDebts().filter(({ call }) => call.generation === generation);
  }

  /** Whether, on the evening of a day, a generation has nothing left to collect or to book. */
  isSquare(generation: number, day: PlainDate): boolean {
    const waiting = this.unbooked(day).some(({ call }) => call.generation === generation);
    return !waiting && this.unpaid(generation).length === 0;
  }

  /** Books the day in the collectors' streams, and gives the receipts by generation. */
  book(day: PlainDate, save: (collector: Collector) => void): Map<number, Receipts> {
    const receipts = new Map<number, Receipts>();
    const record = (collector: Collector, events: readonly CollectorEvent[]): void => {
      collector.book(events);
      save(collector);
    };
    for (let cash = this.cash.at(-1); cash && (cash.from ?? day) <= day; cash = this.cash.at(-1)) {
      record(cash.collector, [{ type: 'collector.cash_booked.v1', date: day, data: cash.data }]);
      this.cash.pop();
    }
    for (const debt of this.unbooked(day).filter(({ call }) => !this.isClosed(call.generation))) {
      const collector = this.collectors.get(debt.call.collectorId);
      const events = collector.differences(day, debt);
      record(collector, events);
      for (const { type, data } of events) {
        if (type !== 'collector.settled.v1') continue;
        const before = receipts.get(data.generation);
        receipts.set(data.generation, {
          principal: Money.of(data.principal).plus(before?.principal ?? Money.ZERO),
          surcharges: Money.of(data.surcharge).plus(before?.surcharges ?? Money.ZERO),
        });
      }
    }
    this.alertOnHeld(day, save);
    return receipts;
  }

  /** What would move a closed generation's money waits until it is reopened. */
  private alertOnHeld(day: PlainDate, save: (collector: Collector) => void): void {
    const held = groupBy(this.unbooked(day), ({ call }) => this.collectors.get(call.collectorId));
    const concerned = [...new Set([...this.alerted, ...held.keys()])].sort((a, b) => compareText(a.id, b.id));
    for (const collector of concerned) {
      const alerts = (held.get(collector) ?? []).map(({ call }): [string, { message: string }] => [
        call.callId,
        {
          message: `What ${collector.id} paid for ${call.callId} has changed, but its generation is closed: reopen it.`,
        },
      ]);
      collector.setAlerts(HELD, day, new Map(alerts));
      save(collector);
    }
    this.alerted = [...held.keys()];
  }

  private unbooked(day: PlainDate): Debt[] {
    const { ledger, collectors } = this;
    ledger.advanceTo(day);
    for (const debt of ledger.changed) {
      if (collectors.get(debt.call.collectorId).differences(day, debt).length === 0) ledger.changed.delete(debt);
    }
    return [...ledger.changed].sort((a, b) => compareCalls(a.call, b.call));
  }
}
