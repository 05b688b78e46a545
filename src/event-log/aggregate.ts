import { AggregateRoot } from '@nestjs/cqrs';
import type { DomainEvent, NewEvent } from './event.js';

/** One stream's state. Methods decide and `raise` events; only `evolve` changes the state. */
export abstract class Aggregate<Event extends DomainEvent> extends AggregateRoot<NewEvent<Event>> {
  protected constructor(
    readonly stream: string,
    public version = 0,
  ) {
    super();
  }

  protected abstract evolve(event: Event): void;

  protected raise(event: Event): void {
    const { type, date, data } = event;
    this.apply({ stream: this.stream, version: this.version + 1, type, date, data } as NewEvent<Event>);
  }

  override apply(event: NewEvent<Event>, fromHistory: boolean | { fromHistory?: boolean } = false): void {
    super.apply(event, {
      fromHistory: typeof fromHistory === 'boolean' ? fromHistory : fromHistory.fromHistory,
      skipHandler: true,
    });
    this.version = event.version;
    this.evolve(event);
  }

  /** Hands over the events raised since the last call. */
  takeEvents(): NewEvent<Event>[] {
    const events = [...this.getUncommittedEvents()];
    this.uncommit();
    return events;
  }
}

/** Any aggregate, for code that only moves its events. */
export interface EventSource {
  readonly stream: string;
  apply(event: NewEvent, fromHistory: boolean): void;
  takeEvents(): NewEvent[];
}
