import type { Connection, Sql } from '../database/sql.js';
import type { EventSource } from './aggregate.js';
import { chained, hashOf, recordedTime, type Head } from './chain.js';
import type { NewEvent, Origin, RecordedEvent, StoredEvent } from './event.js';
import { checkVersions, COPY_FROM, copyEvents, insertEvents } from './event-table.js';
import { project, type Projection } from './projection.js';
import { readStreams } from './reading.js';
import { decode } from './upcasting.js';

/** How many of its events a transaction keeps for its receipt. */
const RECEIPT_EVENTS = 200;

/** One write, under the log's lock. It reads its own events and read models: a query sends what is pending first. */
export class Transaction implements Sql {
  /** The first events appended, for a receipt. */
  readonly appended: RecordedEvent[] = [];
  readonly recordedAt: string;
  private pending: { recorded: RecordedEvent; stored: StoredEvent }[] = [];
  /** The last event that the database has. */
  private flushed: Head;
  private copying: Promise<void> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly projections: readonly Projection[],
    readonly origin: Origin,
    /** The last event, this transaction's own included. */
    public head: Head,
    now: Date,
  ) {
    this.recordedAt = recordedTime(now, head);
    this.flushed = head;
  }

  append(events: readonly NewEvent[], cause: string = this.origin.cause): void {
    const stamp = { actor: this.origin.actor, cause, recordedAt: this.recordedAt };
    for (const event of events) {
      const stored = chained(event, this.head, stamp);
      const { position, stream, version, type, date, recordedAt, actor } = stored;
      this.push({ position, stream, version, type, date, recordedAt, actor, cause, data: event.data }, stored);
    }
  }

  /** Appends events of another copy of the log as they are, if they continue the chain. */
  appendStored(events: readonly StoredEvent[]): void {
    for (const event of events) {
      if (event.position !== this.head.position + 1 || event.hash !== hashOf(event, this.head.hash)) {
        throw new RangeError(`Event ${event.position} does not continue the chain after event ${this.head.position}`);
      }
      this.push(decode(event), event);
    }
  }

  /** Brings new aggregates up to date with their streams. */
  async load<Source extends EventSource>(aggregate: Source): Promise<Source> {
    for (const event of await readStreams(this, [aggregate.stream])) aggregate.apply(event, true);
    return aggregate;
  }

  save(...aggregates: readonly EventSource[]): void {
    for (const aggregate of aggregates) this.append(aggregate.takeEvents());
  }

  async query<Row = never>(text: string, values?: readonly unknown[]): Promise<Row[]> {
    await this.flush();
    return this.connection.query(text, values);
  }

  /** For queries that only some events can change: what is pending is sent first only if it holds one of those. */
  concernedBy(concerns: (event: RecordedEvent) => boolean): Sql {
    return {
      query: async (text, values) => {
        await (this.pending.some(({ recorded }) => concerns(recorded)) ? this.flush() : this.copying);
        return this.connection.query(text, values);
      },
    };
  }

  /**
   * For bulk work: runs a read that touches read models alone. A large batch that is pending is projected before it, but
   * only enters the log after it, so that PostgreSQL stores that batch while the caller prepares the next.
   */
  async lookUp<Result>(read: (readModels: Sql) => Promise<Result>): Promise<Result> {
    if (this.pending.length < COPY_FROM) return read(this);
    await this.copying;
    const { stored, recorded } = this.takePending();
    await checkVersions(this.connection, stored);
    await project(this.projections, recorded, this.connection);
    try {
      return await read(this.connection);
    } finally {
      this.copying = copyEvents(this.connection, stored);
      // Its failure is met by whatever comes next, at the latest by the flush before the commit.
      this.copying.catch(() => undefined);
    }
  }

  async flush(): Promise<void> {
    await this.copying;
    if (this.pending.length === 0) return;
    const after = this.flushed;
    const { stored, recorded } = this.takePending();
    await insertEvents(this.connection, after, stored);
    await project(this.projections, recorded, this.connection);
  }

  /** Runs work that is undone if it fails, or in any case if `keep` is false. The transaction goes on. */
  async attempt<Result>(work: () => Promise<Result>, keep = true): Promise<Result> {
    await this.query('SAVEPOINT attempt');
    const { head } = this;
    const { length } = this.appended;
    let undo = true;
    try {
      const result = await work();
      await this.flush();
      undo = !keep;
      return result;
    } finally {
      if (undo) {
        this.pending = [];
        this.copying = undefined;
        this.flushed = this.head = head;
        this.appended.length = length;
      }
      await this.connection.query(`${undo ? 'ROLLBACK TO SAVEPOINT attempt; ' : ''}RELEASE SAVEPOINT attempt`);
    }
  }

  private takePending(): { stored: StoredEvent[]; recorded: RecordedEvent[] } {
    const { pending } = this;
    this.pending = [];
    this.flushed = this.head;
    return { stored: pending.map((event) => event.stored), recorded: pending.map((event) => event.recorded) };
  }

  private push(recorded: RecordedEvent, stored: StoredEvent): void {
    this.head = stored;
    this.pending.push({ recorded, stored });
    if (this.appended.length < RECEIPT_EVENTS) this.appended.push(recorded);
  }
}
