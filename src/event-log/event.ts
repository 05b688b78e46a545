import type { PlainDate } from '../kernel/dates.js';

/** Something that happened. The type is a versioned string such as `loan.declared.v1`; the data is plain JSON. */
export interface DomainEvent<Type extends string = string, Data extends object = object> {
  readonly type: Type;
  /** The business date: a fact's own date, or the day on which a decision is booked. */
  readonly date: PlainDate;
  readonly data: Data;
}

/** An event and its place in a stream. Versions start at 1; the stream must be at `version - 1`. */
export type NewEvent<Event extends DomainEvent = DomainEvent> = Event & {
  readonly stream: string;
  readonly version: number;
};

/** Who wrote an event, and through what. */
export interface Origin {
  readonly actor: string;
  readonly cause: string;
}

export interface Placement extends Origin {
  /** Gapless from 1, in commit order. */
  readonly position: number;
  /** An ISO instant in UTC with milliseconds. It never decreases along the log. */
  readonly recordedAt: string;
}

export type RecordedEvent<Event extends DomainEvent = DomainEvent> = NewEvent<Event> & Placement;

/** An event exactly as it is stored: never upcast, with its data as canonical JSON text. */
export interface StoredEvent extends Placement {
  readonly stream: string;
  readonly version: number;
  readonly type: string;
  readonly date: PlainDate;
  readonly data: string;
  /** SHA-256, in hex. */
  readonly hash: string;
}

/** Streams are named `category-id`; a category holds no hyphen. */
export function splitStream(stream: string): { category: string; id: string } {
  const hyphen = stream.indexOf('-');
  return { category: stream.slice(0, hyphen), id: stream.slice(hyphen + 1) };
}
