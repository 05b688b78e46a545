import { Global, Injectable, Module } from '@nestjs/common';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { Database } from '../database/database.js';
import { hasSqlState, type Connection } from '../database/sql.js';
import { Clock } from '../kernel/clock.js';
import { Refusal } from '../kernel/refusal.js';
import { Config, integerSetting } from '../platform/config.js';
import { Extensions } from '../platform/extensions.js';
import { chained, recordedTime, type Head } from './chain.js';
import type { NewEvent, Origin, StoredEvent } from './event.js';
import { expectedVersions, LOG_LOCK, readHead, tryInsertEvents } from './event-table.js';
import { Projection } from './projection.js';
import { Transaction } from './transaction.js';

export interface WriteOptions extends Origin {
  /** Runs the whole path, then rolls it back. */
  readonly dryRun?: boolean;
  /** For long work, or a caller that can wait: its own commit, and no limit on the wait for the lock. */
  readonly patient?: boolean;
}

interface Write {
  readonly work: (tx: Transaction) => unknown;
  readonly options: WriteOptions;
}

interface Waiting extends Write {
  /** Set when the work does nothing but append these. */
  readonly events?: readonly NewEvent[];
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
}

const LOCK_NOT_AVAILABLE = '55P03';

/** PostgreSQL slows down beyond 64 subtransactions. */
const LARGEST_GROUP = 60;

const settingsSchema = z.object({
  SOUTIEN_WRITE_WAIT_MS: integerSetting(3000, 1),
  SOUTIEN_WRITE_QUEUE: integerSetting(1000, 1),
});

function busy(why: string): Refusal {
  return new Refusal('busy', `${why} Nothing was written: try again shortly.`, { kind: 'busy' });
}

/** The one way to append: one lock, so positions are gapless and in commit order. Concurrent writes share a commit. */
@Injectable()
export class EventLog {
  private readonly settings: z.infer<typeof settingsSchema>;
  private readonly waiting: Waiting[] = [];
  private draining = false;
  /** The head as this process last left it. Another process may have moved it since. */
  private lastHead: Head | undefined;

  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
    private readonly clock: Clock,
    config: Config,
  ) {
    this.settings = config.settings(settingsSchema);
  }

  /** Resolves once the work's events and read models are durable. If it throws, nothing of it is kept. */
  async write<Result>(options: WriteOptions, work: (tx: Transaction) => Result | Promise<Result>): Promise<Result> {
    if (options.patient) return (await this.commitAlone({ work, options }, 0)) as Result;
    return (await this.enqueue({ work, options })) as Result;
  }

  /** A write that reads nothing: the events' versions alone say whether it still holds. */
  async append(origin: Origin, events: readonly NewEvent[]): Promise<void> {
    const work = (tx: Transaction): void => {
      tx.append(events);
    };
    await this.enqueue({ work, options: origin, events });
  }

  private enqueue(write: Omit<Waiting, 'resolve' | 'reject'>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.waiting.length >= this.settings.SOUTIEN_WRITE_QUEUE) throw busy('Too many writes are waiting.');
      this.waiting.push({ ...write, resolve, reject });
      if (!this.draining) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.draining = true;
    while (this.waiting.length > 0) {
      const group = this.waiting.splice(0, LARGEST_GROUP);
      try {
        await this.commitGroup(group);
      } catch (error) {
        const locked = hasSqlState(error, LOCK_NOT_AVAILABLE);
        const failure = locked ? busy('An import or the daily close holds the book.') : error;
        for (const { reject } of locked ? [...group, ...this.waiting.splice(0)] : group) reject(failure);
      }
      // Writers that were just answered get a turn to join the next commit, instead of splitting into two camps.
      if (group.length + this.waiting.length > 1) await nextTurn();
    }
    this.draining = false;
  }

  private async commitGroup(group: readonly Waiting[]): Promise<void> {
    if (await this.commitInOneStatement(group)) {
      for (const { resolve } of group) resolve(undefined);
      return;
    }
    const [only] = group;
    if (only && group.length === 1) {
      only.resolve(await this.commitAlone(only, this.settings.SOUTIEN_WRITE_WAIT_MS));
      return;
    }
    const answers = await this.database.withConnection(async (connection) => {
      let head = await lock(connection, this.settings.SOUTIEN_WRITE_WAIT_MS);
      const answers: (() => void)[] = [];
      for (const { work, options, resolve, reject } of group) {
        const tx = this.begin(connection, options, head);
        await tx
          .attempt(() => Promise.resolve(work(tx)), !options.dryRun)
          .then(
            (result) => answers.push(resolve.bind(null, result)),
            (error: unknown) => answers.push(reject.bind(null, error)),
          );
        head = tx.head;
      }
      await commit(connection);
      this.lastHead = head;
      return answers;
    });
    for (const answer of answers) answer();
  }

  /** Bare appends that no read model follows need one round trip, if the head has not moved. Else nothing is written. */
  private async commitInOneStatement(group: readonly Waiting[]): Promise<boolean> {
    const after = this.lastHead;
    const stored = after && this.chainBareAppends(group, after);
    if (!stored || !(await tryInsertEvents(this.database, after, stored))) return false;
    this.lastHead = stored.at(-1) ?? after;
    return true;
  }

  private chainBareAppends(group: readonly Waiting[], after: Head): StoredEvent[] | undefined {
    const projections = this.extensions.all(Projection);
    const recordedAt = recordedTime(this.clock.now(), after);
    const stored: StoredEvent[] = [];
    try {
      for (const { events, options } of group) {
        if (!events) return undefined;
        for (const event of events) {
          const next = chained(event, stored.at(-1) ?? after, {
            actor: options.actor,
            cause: options.cause,
            recordedAt,
          });
          const recorded = { ...next, data: event.data };
          if (projections.some((projection) => projection.follows(recorded))) return undefined;
          stored.push(next);
        }
      }
      expectedVersions(stored);
    } catch {
      // The ordinary path meets the same fault, and fails only the write that has it.
      return undefined;
    }
    return stored;
  }

  private commitAlone({ work, options }: Write, lockWaitMs: number): Promise<unknown> {
    return this.database.withConnection(async (connection) => {
      const tx = this.begin(connection, options, await lock(connection, lockWaitMs));
      let result: unknown;
      try {
        result = await work(tx);
      } finally {
        await tx.settle();
      }
      await tx.flush();
      await (options.dryRun ? connection.query('ROLLBACK') : commit(connection));
      if (!options.dryRun) this.lastHead = tx.head;
      return result;
    });
  }

  private begin(connection: Connection, { actor, cause }: Origin, head: Head): Transaction {
    return new Transaction(connection, this.extensions.all(Projection), { actor, cause }, head, this.clock.now());
  }
}

async function lock(connection: Connection, waitMs: number): Promise<Head> {
  await connection.query(
    `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = ${waitMs};
     SELECT pg_advisory_xact_lock(${LOG_LOCK})`,
  );
  return readHead(connection);
}

/** PostgreSQL answers COMMIT in a failed transaction with a silent rollback, which must never be acknowledged. */
async function commit(connection: Connection): Promise<void> {
  const { command } = await connection.client.query('COMMIT');
  if (command !== 'COMMIT') throw new Error('The transaction failed and was rolled back');
}

@Global()
@Module({ providers: [EventLog], exports: [EventLog] })
export class EventLogModule {}
