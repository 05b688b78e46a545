import { Aggregate } from '../event-log/aggregate.js';
import type { DomainEvent } from '../event-log/event.js';
import type { PlainDate } from '../kernel/dates.js';
import type { Explanation } from '../kernel/explanation.js';

/** Something that needs a person. */
export interface Alert {
  /** In snake case: `minimum_level`, `undue_sum`. */
  readonly kind: string;
  readonly message: string;
  readonly explanation?: Explanation;
}

/** Alerts live in the stream of their subject; `key` tells apart those of one stream. */
export type AlertOpened = DomainEvent<'alert.opened.v1', Alert & { readonly key: string }>;
export type AlertClosed = DomainEvent<'alert.closed.v1', { readonly key: string }>;
export type AlertEvent = AlertOpened | AlertClosed;

export function isAlertEvent(event: DomainEvent): event is AlertEvent {
  return event.type === 'alert.opened.v1' || event.type === 'alert.closed.v1';
}

/** An aggregate that can raise alerts. */
export abstract class AlertingAggregate<Event extends DomainEvent> extends Aggregate<Event | AlertEvent> {
  /** The keys of the open alerts. */
  openAlerts: readonly string[] = [];

  protected abstract evolveOwn(event: Event): void;

  /** Opens the alert if one is given, and closes it if not. Does nothing if it is already so. */
  setAlert(key: string, date: PlainDate, alert: Alert | undefined): void {
    const open = this.openAlerts.includes(key);
    if (alert && !open) this.raise({ type: 'alert.opened.v1', date, data: { key, ...alert } });
    if (!alert && open) this.raise({ type: 'alert.closed.v1', date, data: { key } });
  }

  /** Keeps open exactly these alerts of one kind, each under its variant, and closes the others of that kind. */
  setAlerts(kind: string, date: PlainDate, wanted: ReadonlyMap<string, Omit<Alert, 'kind'>>): void {
    for (const variant of this.alertVariants(kind)) {
      if (!wanted.has(variant)) this.setAlert(`${kind}:${variant}`, date, undefined);
    }
    for (const [variant, alert] of wanted) this.setAlert(`${kind}:${variant}`, date, { kind, ...alert });
  }

  alertVariants(kind: string): string[] {
    return this.openAlerts.filter((key) => key.startsWith(`${kind}:`)).map((key) => key.slice(kind.length + 1));
  }

  protected evolve(event: Event | AlertEvent): void {
    if (!isAlertEvent(event)) {
      this.evolveOwn(event);
      return;
    }
    const others = this.openAlerts.filter((key) => key !== event.data.key);
    this.openAlerts = event.type === 'alert.opened.v1' ? [...others, event.data.key] : others;
  }
}
