import { AlertingAggregate } from '../alerts/alert.events.js';
import { RECORDED, type Admission } from '../book/fact-kind.js';
import { FactSet } from '../book/fact-set.js';
import type { DomainEvent } from '../event-log/event.js';
import { compareText } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import type { Explained } from '../kernel/explanation.js';
import { Refusal } from '../kernel/refusal.js';
import type { Cover, Pledge } from './rules/pledges.js';

export type PledgeEvent =
  | DomainEvent<'pledge.recorded.v1', Omit<Pledge, 'collectorId' | 'date'>>
  | DomainEvent<'pledge.cancelled.v1', Pick<Pledge, 'type'> & { readonly reason: string }>;

type Key = Pick<Pledge, 'type' | 'date'>;

const ALERT = 'pledge_shortfall';

const keyOf = ({ type, date }: Key): string => `${type} of ${date}`;

/** Art. 4-3: one collector's first-demand commitment, and the receivables that secure it. */
export class Pledges extends AlertingAggregate<PledgeEvent> {
  private readonly facts = new FactSet<Pledge>('pledge:', keyOf);

  constructor(readonly collectorId: string) {
    super(`pledge-${collectorId}`);
  }

  /** Oldest first. */
  all(): Pledge[] {
    return this.facts.values().sort((a, b) => compareText(a.date, b.date) || compareText(a.type, b.type));
  }

  latest(type: Pledge['type'], day: PlainDate): Pledge | undefined {
    return this.all().findLast((pledge) => pledge.type === type && pledge.date <= day);
  }

  record(pledge: Pledge, reinstate: boolean): Admission {
    const { collectorId, date, ...data } = pledge;
    if (data.type === 'receivables' && data.amount === undefined) {
      throw new Refusal('missing_value', 'amount is required for receivables.', { field: 'amount' });
    }
    if (data.type === 'commitment' && data.amount !== undefined) {
      const message = 'A commitment takes no amount: it covers every contribution still to pay.';
      throw new Refusal('invalid_value', message, { field: 'amount', article: '4-3' });
    }
    const known = this.facts.compare(pledge, reinstate);
    if (known) return known;
    this.raise({ type: 'pledge.recorded.v1', date, data });
    return RECORDED;
  }

  cancel(key: Key, reason: string, replacing: boolean): void {
    const { type, date } = this.facts.toCancel(keyOf(key), replacing);
    this.raise({ type: 'pledge.cancelled.v1', date, data: { type, reason } });
  }

  /** One alert, for as long as anything is lacking. */
  review(day: PlainDate, { value, explanation }: Explained<Cover>): void {
    const lacks = [
      ...(value.committedOn ? [] : ['given no first-demand commitment']),
      ...(value.status === 'short' ? [`pledged ${value.pledged} of the ${value.required} required`] : []),
    ];
    const message = `On ${day}, ${this.collectorId} had ${lacks.join(', and ')}.`;
    this.setAlert(ALERT, day, value.status === 'covered' ? undefined : { kind: ALERT, message, explanation });
  }

  protected evolveOwn({ type, date, data }: PledgeEvent): void {
    if (type === 'pledge.recorded.v1') this.facts.add({ ...data, collectorId: this.collectorId, date });
    else this.facts.remove(keyOf({ ...data, date }));
  }
}
