import type { Connection, Sql } from '../database/sql.js';
import type { EventSource } from './aggregate.js';
import { chained, hashOf, recordedTime, type Head } from './chain.js';
import type { NewEvent, Origin, RecordedEvent, StoredEvent } from './event.js';
import { COPY_FROM, insertEvents } from './event-table.js';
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
  private sending: Promise<void> | undefined;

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
        await (this.pending.some(({ recorded }) => concerns(recorded)) ? this.flush() : this.sending);
        return this.connection.query(text, values);
      },
    };
  }

  /**
   * For bulk work: runs a read that only the events of these streams can change. A large batch that is pending is then
   * sent in the background, so that PostgreSQL stores it while the caller prepares the next.
   */
  async lookUp<Result>(streams: ReadonlySet<string>, read: (sql: Sql) => Promise<Result>): Promise<Result> {
    if (this.pending.length < COPY_FROM) return read(this);
    await this.sending;
    const result = await read(this.concernedBy(({ stream }) => streams.has(stream)));
    this.sending = this.send();
    // Its failure is met by whatever comes next, at the latest by the flush before the commit.
    this.sending.catch(() => undefined);
    return result;
  }

  async flush(): Promise<void> {
    await this.sending;
    await this.send();
  }

  /** To be awaited before a rollback: a statement sent after it would commit on its own. */
  async settle(): Promise<void> {
    await this.sending?.catch(() => undefined);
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
        await this.settle();
        this.pending = [];
        this.sending = undefined;
        this.flushed = this.head = head;
        this.appended.length = length;
      }
      await this.connection.query(`${undo ? 'ROLLBACK TO SAVEPOINT attempt; ' : ''}RELEASE SAVEPOINT attempt`);
    }
  }

  private async send(): Promise<void> {
    const { pending, flushed } = this;
    if (pending.length === 0) return;
    this.pending = [];
    this.flushed = this.head;
    const stored = pending.map((event) => event.stored);
    const recorded = pending.map((event) => event.recorded);
    await insertEvents(this.connection, flushed, stored);
    await project(this.projections, recorded, this.connection);
  }

  private push(recorded: RecordedEvent, stored: StoredEvent): void {
    this.head = stored;
    this.pending.push({ recorded, stored });
    if (this.appended.length < RECEIPT_EVENTS) this.appended.push(recorded);
  }
}
