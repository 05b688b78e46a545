import type { KurrentDBClient, Position, RecordedEvent } from '@kurrent/kurrentdb-client';
import type { StoredEvent } from '../event-log/event.js';
import { messageOf, Refusal } from '../kernel/refusal.js';
import { endsWrite, fromKurrent, isSystemEvent, toKurrent, type OutgoingEvent } from './kurrent-event.js';

/** Events of one stream that follow each other in the log. */
export type Run = readonly [OutgoingEvent, ...OutgoingEvent[]];

/** Pages start small, because most reads want only the last event. */
const FIRST_PAGE = 16;
const LARGEST_PAGE = 1024;

/** The log as KurrentDB holds it. Events are appended in log order, so `$all` reads as the log does. */
export class KurrentCopy {
  private client: Promise<KurrentDBClient> | undefined;

  constructor(
    private readonly url: string,
    private readonly timeoutMs: number,
  ) {}

  /** False if the stream was not where the run expects it. Appending the same run again changes nothing. */
  append(run: Run): Promise<boolean> {
    const [{ stream, version }] = run;
    const streamState = version === 1 ? 'no_stream' : BigInt(version - 2);
    return this.call(async (client) => {
      try {
        return (await client.appendToStream(stream, run.map(toKurrent), { streamState })).success;
      } catch (error) {
        if ((error as { type?: string }).type === 'wrong-expected-version') return false;
        throw error;
      }
    });
  }

  async last(): Promise<StoredEvent | undefined> {
    for await (const [last] of this.pages('backwards')) if (last) return fromKurrent(last);
    return undefined;
  }

  async *read(): AsyncGenerator<StoredEvent[]> {
    for await (const page of this.pages('forwards')) yield page.map(fromKurrent);
  }

  /** The log up to the end of the last write that was copied whole. */
  async *readWholeWrites(): AsyncGenerator<StoredEvent[]> {
    const end = await this.endOfLastWrite();
    for await (const events of this.read()) {
      const beyond = events.findIndex(({ position }) => position > end);
      yield beyond < 0 ? events : events.slice(0, beyond);
      if (beyond >= 0) return;
    }
  }

  async close(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    await client?.then((open) => open.dispose()).catch(() => undefined);
  }

  private async endOfLastWrite(): Promise<number> {
    for await (const page of this.pages('backwards')) {
      const end = page.find(endsWrite);
      if (end) return fromKurrent(end).position;
    }
    return 0;
  }

  /** Bounded reads, because the client has no way to cancel one. */
  private async *pages(direction: 'forwards' | 'backwards'): AsyncGenerator<RecordedEvent[]> {
    let reached: Position | undefined;
    for (let maxCount = FIRST_PAGE; ; maxCount = Math.min(2 * maxCount, LARGEST_PAGE)) {
      const fromPosition = reached ?? (direction === 'forwards' ? 'start' : 'end');
      const page = await this.call(async (client) => {
        const events: RecordedEvent[] = [];
        for await (const { event } of client.readAll({ direction, fromPosition, maxCount })) {
          // A read may start with the event at its own position.
          if (event && !(reached && samePosition(event.position, reached))) events.push(event);
        }
        return events;
      });
      reached = page.at(-1)?.position;
      if (!reached) return;
      yield page.filter((event) => !isSystemEvent(event));
    }
  }

  /** Not every call of the client has a deadline, and it remembers some failures: after one, start afresh. */
  private async call<Result>(work: (client: KurrentDBClient) => Promise<Result>): Promise<Result> {
    let timer: NodeJS.Timeout | undefined;
    try {
      const client = await (this.client ??= connect(this.url));
      const timeout = new Promise<never>((_, reject) => {
        timer = setTimeout(reject, this.timeoutMs, new Error(`no answer within ${this.timeoutMs} ms`));
      });
      return await Promise.race([work(client), timeout]);
    } catch (error) {
      void this.close();
      const cause = messageOf(error).replaceAll(this.url, 'KURRENTDB_URL');
      throw new Refusal('replica_unavailable', `KurrentDB is unavailable: ${cause}`, { kind: 'busy' });
    } finally {
      clearTimeout(timer);
    }
  }
}

async function connect(url: string): Promise<KurrentDBClient> {
  const { KurrentDBClient } = await import('@kurrent/kurrentdb-client');
  try {
    return KurrentDBClient.connectionString(url);
  } catch (error) {
    // The client's message may quote any part of the address, password included.
    throw new Error('the client cannot use KURRENTDB_URL; check its form and the files that it names', {
      cause: error,
    });
  }
}

function samePosition(a: Position | undefined, b: Position): boolean {
  return a?.commit === b.commit && a.prepare === b.prepare;
}
