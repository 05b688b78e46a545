import { Global, Injectable, Logger, Module, type OnModuleDestroy } from '@nestjs/common';
import {
  createRedisBackend,
  Queue,
  type BackendFactory,
  type ConnectionOptions,
  type Job,
  type RedisQueueBackend,
  type Worker,
} from 'bullmq';
import { z } from 'zod';
import { getOrAdd } from '../kernel/collections.js';
import { messageOf } from '../kernel/refusal.js';
import { Config } from './config.js';
import { Extensions } from './extensions.js';
import { createRecoveringBackend, PacedWorker, RETRY_MS } from './queue-recovery.js';

/** Takes the jobs of one queue. A job only wakes work up: it may be lost, late or doubled. */
export abstract class JobRunner {
  abstract readonly queue: string;
  readonly concurrency: number = 1;

  abstract process(job: Job): Promise<unknown>;

  /** Called when a long-running worker starts: the place to upsert job schedulers. */
  schedule?(queue: Queue): Promise<void>;
}

const settingsSchema = z.object({
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: 'must be a redis:// or rediss:// URL' }).optional(),
  SOUTIEN_QUEUE_PREFIX: z
    .string()
    .regex(/^[\w-]+$/, 'must hold only letters, digits, _ and -')
    .default('soutien'),
});

const KEPT_JOBS = { removeOnComplete: { count: 500 }, removeOnFail: { count: 2000 } };

/** BullMQ, on PostgreSQL or on Redis. Nothing connects until it is used. */
@Injectable()
export class Queues implements OnModuleDestroy {
  private readonly logger = new Logger(Queues.name);
  private readonly queues = new Map<string, Queue>();
  private readonly workers = new Map<string, Worker>();
  private readonly options: { connection: ConnectionOptions; prefix?: string };
  private readonly backend: BackendFactory<RedisQueueBackend>;

  constructor(
    config: Config,
    private readonly extensions: Extensions,
  ) {
    const { REDIS_URL: url, SOUTIEN_QUEUE_PREFIX: prefix } = config.settings(settingsSchema);
    const postgres = { connectionString: config.databaseUrl, migrate: true, max: 3 };
    this.options = url ? { connection: { url }, prefix } : { connection: postgres };
    // Both backends serve one interface; BullMQ's types name the Redis one by default.
    this.backend = url ? createRedisBackend : (createRecoveringBackend as unknown as BackendFactory<RedisQueueBackend>);
  }

  get(name: string): Queue {
    return getOrAdd(this.queues, name, () =>
      new Queue(name, { ...this.options, defaultJobOptions: KEPT_JOBS }, this.backend).on('error', this.warn(name)),
    );
  }

  all(): Queue[] {
    return this.extensions.all(JobRunner).map((runner) => this.get(runner.queue));
  }

  /** Takes one runner's jobs in this process, until it stops. */
  work(runner: JobRunner): void {
    getOrAdd(this.workers, runner.queue, () => {
      const options = { ...this.options, concurrency: runner.concurrency, runRetryDelay: RETRY_MS };
      const worker = new PacedWorker(runner.queue, (job) => runner.process(job), options, this.backend);
      return worker.on('error', this.warn(runner.queue)).on('failed', (_job, error) => {
        this.warn(runner.queue)(error);
      });
    });
  }

  /** Waits that long, or until this process completes one of the runner's jobs. */
  untilJobEnds(runner: JobRunner, milliseconds: number): Promise<void> {
    const worker = this.workers.get(runner.queue);
    return new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        worker?.off('completed', end);
        resolve();
      };
      const timer = setTimeout(end, milliseconds);
      worker?.on('completed', end);
    });
  }

  /** Takes the jobs of every queue, and keeps their schedules. */
  async workAll(): Promise<void> {
    for (const runner of this.extensions.all(JobRunner)) {
      this.work(runner);
      await runner.schedule?.(this.get(runner.queue));
    }
  }

  /** Lets running jobs finish. */
  async onModuleDestroy(): Promise<void> {
    await Promise.all([...this.workers.values()].map((worker) => worker.close()));
    await Promise.all([...this.queues.values()].map((queue) => queue.close()));
  }

  private warn(queue: string): (error: Error) => void {
    return (error) => {
      this.logger.warn(`Queue ${queue}: ${messageOf(error)}`);
    };
  }
}

@Global()
@Module({ providers: [Queues], exports: [Queues] })
export class QueuesModule {}
