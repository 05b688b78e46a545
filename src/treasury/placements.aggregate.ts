import { AlertingAggregate } from '../alerts/alert.events.js';
import { RECORDED, type Admission } from '../book/fact-kind.js';
import { FactSet } from '../book/fact-set.js';
import type { DomainEvent } from '../event-log/event.js';
import type { Earning } from '../income/income.aggregate.js';
import { compareText, groupBy } from '../kernel/collections.js';
import { END_OF_TIME, START_OF_TIME, type PlainDate } from '../kernel/dates.js';
import { Money, type Amount } from '../kernel/money.js';
import { notFound, Refusal } from '../kernel/refusal.js';
import { holdingOf, type Deal, type Holding, type Security } from './rules/holdings.js';

interface Reasoned {
  readonly reason: string;
}

/** `amount` is the difference from what the deal had changed in its holding's book value before. */
type Valuation = Pick<Deal, 'reference' | 'securityId'> & { readonly amount: Amount };

export type PlacementEvent =
  | DomainEvent<'placement.security_listed.v1', Security>
  | DomainEvent<'placement.security_cancelled.v1', Pick<Security, 'securityId'> & Reasoned>
  | DomainEvent<'placement.dealt.v1', Omit<Deal, 'date'>>
  | DomainEvent<'placement.deal_cancelled.v1', Pick<Deal, 'reference'> & Reasoned>
  | DomainEvent<'placement.valued.v1', Valuation>;

const INCOME_PREFIX = 'placement:';

export const isPlacementIncome = ({ reference }: Earning): boolean => reference.startsWith(INCOME_PREFIX);

/** The securities that the fund may hold, and its deals in them. They are pooled: no generation owns one. */
export class Placements extends AlertingAggregate<PlacementEvent> {
  readonly securities = new FactSet<Security>('security', ({ securityId }) => securityId);
  readonly deals = new FactSet<Deal>('placement', ({ reference }) => reference);
  /** What is booked, by deal, security and date. */
  private readonly valuations = new Map<string, Valuation & { readonly date: PlainDate }>();

  constructor() {
    super('placement-fund');
  }

  /** Every listed security, in id order, with the deals up to a day. */
  holdings(day: PlainDate = END_OF_TIME): (Holding & { readonly security: Security })[] {
    const deals = groupBy(
      this.deals.values().filter(({ date }) => date <= day),
      ({ securityId }) => securityId,
    );
    return this.securities
      .values()
      .sort((a, b) => compareText(a.securityId, b.securityId))
      .map((security) => ({ security, ...holdingOf(security, deals.get(security.securityId) ?? []) }));
  }

  /** Coupons, gains and losses, as the fund's `income`. */
  earnings(): Earning[] {
    return this.holdings()
      .flatMap(({ deals }) => deals)
      .filter(({ income }) => !income.isZero())
      .map(({ deal, income }) => ({
        reference: INCOME_PREFIX + deal.reference,
        date: deal.date,
        amount: String(income),
      }));
  }

  list(security: Security, reinstate: boolean): Admission {
    const known = this.securities.compare(security, reinstate);
    if (known) return known;
    holdingOf(security, this.dealsIn(security.securityId));
    // A security has no date of its own: every view must know it.
    this.raise({ type: 'placement.security_listed.v1', date: START_OF_TIME, data: security });
    return RECORDED;
  }

  cancelSecurity(securityId: string, reason: string, replacement: Security | undefined): void {
    this.securities.toCancel(securityId, replacement !== undefined);
    if (replacement?.securityId !== securityId && this.dealsIn(securityId).length > 0) {
      throw new Refusal('security_in_use', `Cancel the placements in ${securityId} first.`, { kind: 'conflict' });
    }
    this.raise({ type: 'placement.security_cancelled.v1', date: START_OF_TIME, data: { securityId, reason } });
  }

  deal(deal: Deal, reinstate: boolean): Admission {
    const known = this.deals.compare(deal, reinstate);
    if (known) return known;
    holdingOf(this.security(deal.securityId), [...this.dealsIn(deal.securityId), deal]);
    const { date, ...data } = deal;
    this.raise({ type: 'placement.dealt.v1', date, data });
    return RECORDED;
  }

  cancelDeal(reference: string, reason: string, replacing: boolean): void {
    const { date } = this.deals.toCancel(reference, replacing);
    this.raise({ type: 'placement.deal_cancelled.v1', date, data: { reference, reason } });
  }

  /** Books what has changed in each deal's cost: a purchase entered late alters the sales that follow it. */
  revalue(): void {
    const changes = new Map(
      [...this.valuations].map(([key, it]) => [key, { ...it, by: Money.of(it.amount).negated() }]),
    );
    for (const { deal, cost } of this.holdings().flatMap(({ deals }) => deals)) {
      changes.set(keyOf(deal), { ...deal, by: cost.plus(changes.get(keyOf(deal))?.by ?? Money.ZERO) });
    }
    for (const { reference, securityId, date, by } of changes.values()) {
      if (by.isZero()) continue;
      this.raise({ type: 'placement.valued.v1', date, data: { reference, securityId, amount: by.toString() } });
    }
  }

  /** Alerts on what is still held after it has matured. */
  reviewMaturities(day: PlainDate): void {
    const alerts = this.holdings(day)
      .filter(({ security, nominal }) => security.maturityDate < day && nominal.isPositive())
      .map(({ security: { securityId, maturityDate } }): [string, { message: string }] => [
        securityId,
        { message: `${securityId} matured on ${maturityDate}, and its repayment is not recorded.` },
      ]);
    this.setAlerts('placement_matured', day, new Map(alerts));
  }

  protected evolveOwn({ type, date, data }: PlacementEvent): void {
    if (type === 'placement.security_listed.v1') this.securities.add(data);
    else if (type === 'placement.security_cancelled.v1') this.securities.remove(data.securityId);
    else if (type === 'placement.dealt.v1') this.deals.add({ ...data, date });
    else if (type === 'placement.deal_cancelled.v1') this.deals.remove(data.reference);
    else {
      const key = keyOf({ ...data, date });
      const amount = Money.of(data.amount).plus(Money.of(this.valuations.get(key)?.amount ?? '0'));
      this.valuations.set(key, { ...data, date, amount: amount.toString() });
    }
  }

  private security(securityId: string): Security {
    const security = this.securities.get(securityId);
    if (!security) throw notFound('security', securityId, 'securityId');
    return security;
  }

  private dealsIn(securityId: string): Deal[] {
    return this.deals.values().filter((deal) => deal.securityId === securityId);
  }
}

function keyOf({ reference, securityId, date }: Pick<Deal, 'reference' | 'securityId' | 'date'>): string {
  return JSON.stringify([reference, securityId, date]);
}
