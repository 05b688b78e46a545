import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { z } from 'zod';
import { Database } from '../database/database.js';
import type { StoredEvent } from '../event-log/event.js';
import { readHead } from '../event-log/event-table.js';
import { readStored } from '../event-log/reading.js';
import { Clock } from '../kernel/clock.js';
import { Refusal } from '../kernel/refusal.js';
import { Config, integerSetting } from '../platform/config.js';
import { KurrentCopy, type Run } from './kurrent-copy.js';
import type { OutgoingEvent } from './kurrent-event.js';

const settingsSchema = z.object({
  KURRENTDB_URL: z
    .string()
    .regex(/^(kurrentdb|esdb)(\+discover)?:\/\/\S+$/, 'must be a kurrentdb:// or esdb:// connection string')
    .optional(),
  SOUTIEN_REPLICA_INTERVAL_MS: integerSetting(2000, 100),
  SOUTIEN_REPLICA_TIMEOUT_MS: integerSetting(10_000, 100),
});

export const replicaStatusSchema = z
  .object({
    state: z.enum(['off', 'current', 'behind', 'unavailable', 'diverged']),
    position: z.int().describe('The last event known to be in KurrentDB'),
    lag: z.int().describe('Events still to copy'),
    lagSeconds: z.int().describe('The age of the oldest of them'),
    attemptedAt: z.string().optional().describe('When copying was last tried'),
    failure: z.string().optional(),
  })
  .meta({ id: 'ReplicaStatus' });
export type ReplicaStatus = z.infer<typeof replicaStatusSchema>;

interface Progress {
  readonly position: number;
  readonly attempted_at: Date;
  readonly failure_code: string | null;
  readonly failure: string | null;
}

/** How long a job or a request copies before it gives way, so that a shutdown never waits for a backlog. */
export const TURN_MS = 5000;

const BATCH = 500;

/** In characters, each of at most three bytes: well under the 1 MiB that a server takes in one append by default. */
const LARGEST_RUN = 200_000;

/**
 * Keeps the second copy. It resumes from the copy's own last event, and every append names its expected revision, so
 * any number of processes may copy at once, or die at any point, without doubling or reordering an event.
 */
@Injectable()
export class Replica implements OnApplicationShutdown {
  /** Absent unless KURRENTDB_URL is set. */
  readonly copy: KurrentCopy | undefined;
  readonly intervalMs: number;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    config: Config,
  ) {
    const settings = config.settings(settingsSchema);
    const url = settings.KURRENTDB_URL;
    this.copy = url === undefined ? undefined : new KurrentCopy(url, settings.SOUTIEN_REPLICA_TIMEOUT_MS);
    this.intervalMs = settings.SOUTIEN_REPLICA_INTERVAL_MS;
  }

  requireCopy(): KurrentCopy {
    if (this.copy) return this.copy;
    throw new Refusal('replica_off', 'There is no second copy: KURRENTDB_URL is not set.', { kind: 'conflict' });
  }

  /** Copies for about `budgetMs`, and says if nothing is left. It takes no lock, so the fund never waits for it. */
  async catchUp(budgetMs = Infinity): Promise<boolean> {
    const copy = this.requireCopy();
    const deadline = performance.now() + budgetMs;
    let position: number | undefined;
    try {
      position = await this.resumePoint(copy);
      do {
        await this.note(position);
        const events = await this.nextEvents(position);
        if (events.length === 0) return true;
        for (const run of runsOf(events)) {
          const accepted = await copy.append(run);
          position = accepted ? run[0].position + run.length - 1 : await this.afterConflict(copy, run[0]);
          if (!accepted || performance.now() > deadline) break;
        }
      } while (performance.now() <= deadline);
      await this.note(position);
      return false;
    } catch (error) {
      if (error instanceof Refusal) await this.note(position, error);
      throw error;
    }
  }

  /** As of the last attempt to copy: it never waits for KurrentDB. */
  async status(): Promise<ReplicaStatus> {
    if (!this.copy) return { state: 'off', position: 0, lag: 0, lagSeconds: 0 };
    const [progress] = await this.database.query<Progress>('SELECT * FROM replica_progress');
    const position = progress?.position ?? 0;
    const lag = Math.max(0, (await readHead(this.database)).position - position);
    const [oldest] = await readStored(this.database, position, 1);
    const age = oldest ? this.clock.now().getTime() - Date.parse(oldest.recordedAt) : 0;
    return {
      state: stateOf(progress?.failure_code, lag),
      position,
      lag,
      lagSeconds: Math.max(0, Math.floor(age / 1000)),
      attemptedAt: progress?.attempted_at.toISOString(),
      failure: progress?.failure ?? undefined,
    };
  }

  async onApplicationShutdown(): Promise<void> {
    await this.copy?.close();
  }

  /** The events of one write share their recorded time, and the log only ever ends after a whole write. */
  private async nextEvents(after: number): Promise<OutgoingEvent[]> {
    const events = await readStored(this.database, after, BATCH + 1);
    return events
      .slice(0, BATCH)
      .map((event, index) => ({ ...event, endsWrite: events[index + 1]?.recordedAt !== event.recordedAt }));
  }

  /** Equal hashes at one position mean equal histories up to it. */
  private async resumePoint(copy: KurrentCopy): Promise<number> {
    const last = await copy.last();
    if (!last) return 0;
    const [own] = await readStored(this.database, last.position - 1, 1);
    if (own?.hash === last.hash) return last.position;
    throw diverged(
      own
        ? `KurrentDB holds another history: its event ${last.position} is not this book's.`
        : `KurrentDB goes on to event ${last.position}, beyond the end of this book.`,
    );
  }

  /** Another process got there first, or else the stream is not what Soutien wrote. */
  private async afterConflict(copy: KurrentCopy, refused: StoredEvent): Promise<number> {
    const position = await this.resumePoint(copy);
    if (position >= refused.position) return position;
    throw diverged(`In KurrentDB, stream ${refused.stream} is not where event ${refused.position} expects it.`);
  }

  private async note(position: number | undefined, failure?: Refusal): Promise<void> {
    await this.database.query(
      `INSERT INTO replica_progress (position, attempted_at, failure_code, failure)
       VALUES (coalesce($1::bigint, 0), $2, $3, $4)
       ON CONFLICT (only_row) DO UPDATE SET position = coalesce($1, replica_progress.position), attempted_at = $2,
         failure_code = $3, failure = $4`,
      [position, this.clock.now(), failure?.code, failure?.message],
    );
  }
}

function stateOf(failureCode: string | null | undefined, lag: number): ReplicaStatus['state'] {
  if (failureCode) return failureCode === 'replica_unavailable' ? 'unavailable' : 'diverged';
  return lag > 0 ? 'behind' : 'current';
}

function diverged(why: string): Refusal {
  return new Refusal('replica_differs', `${why} Copying has stopped.`, { kind: 'conflict' });
}

function runsOf(events: readonly OutgoingEvent[]): Run[] {
  const runs: [OutgoingEvent, ...OutgoingEvent[]][] = [];
  let size = 0;
  for (const event of events) {
    const run = runs.at(-1);
    const weight = event.data.length + event.actor.length + event.cause.length + 300;
    size += weight;
    if (run?.[0].stream === event.stream && size <= LARGEST_RUN) run.push(event);
    else {
      runs.push([event]);
      size = weight;
    }
  }
  return runs;
}
