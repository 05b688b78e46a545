import type { Head } from '../../event-log/chain.js';
import type { StoredEvent } from '../../event-log/event.js';
import { Refusal } from '../../kernel/refusal.js';
import type { KurrentCopy } from '../../replica/kurrent-copy.js';
import { findingAt, type Finding, type ReadEvent } from './finding.js';
import { counted, type Inspector } from './inspector.js';

const FIELDS = [
  'position',
  'stream',
  'version',
  'type',
  'date',
  'recordedAt',
  'actor',
  'cause',
  'data',
  'hash',
] as const;

/** Reads the second copy in step with the log. The copy may lag; it may not differ, nor be ahead. */
export class ReplicaInspector implements Inspector {
  readonly check = 'replica';

  private constructor(
    private readonly copied: AsyncIterator<StoredEvent, void>,
    /** The copy's last position, or why it is unknown. */
    private readonly end: number | Finding,
  ) {}

  /** Call this before the book's snapshot is taken: whatever the copy holds by then, the snapshot must hold too. */
  static async open(copy: KurrentCopy): Promise<ReplicaInspector> {
    const end = await copy.last().then((last) => last?.position ?? 0, asFinding);
    return new ReplicaInspector(oneByOne(copy.read()), end);
  }

  async inspect(events: readonly ReadEvent[]): Promise<Finding | undefined> {
    if (typeof this.end !== 'number') return this.end;
    try {
      for (const event of events) {
        if (event.position > this.end) break;
        const { value: copy } = await this.copied.next();
        const field = FIELDS.find((name) => copy?.[name] !== event[name]);
        if (!field) continue;
        const held = copy ? `${field} ${copy[field]}, not ${event[field]}` : 'nothing';
        return findingAt(event, 'replica_differs', `In its place KurrentDB has ${held}.`);
      }
      return undefined;
    } catch (error) {
      return asFinding(error);
    }
  }

  conclude({ position }: Head): Finding | string {
    if (typeof this.end !== 'number') return this.end;
    if (this.end <= position)
      return `${counted(this.end, 'event')} the same in KurrentDB, ${position - this.end} to copy.`;
    const message = `KurrentDB goes on to event ${this.end}, but the book ends at ${position}: it has lost its tail.`;
    return { code: 'replica_ahead', message, position: position + 1 };
  }
}

async function* oneByOne(batches: AsyncIterable<readonly StoredEvent[]>): AsyncGenerator<StoredEvent, void> {
  for await (const batch of batches) yield* batch;
}

function asFinding(error: unknown): Finding {
  if (error instanceof Refusal) return { code: error.code, message: error.message };
  throw error;
}
