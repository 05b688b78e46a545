import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import type { Job, Queue } from 'bullmq';
import { messageOf } from '../kernel/refusal.js';
import { JobRunner, Queues } from '../platform/queues.js';
import { Courier, type Turn } from './courier.js';
import { NoticeSettings } from './notices.settings.js';
import { Outbox } from './outbox.js';

const TURNS_A_SWEEP = 100;

/** One job for each attempt. A sweep in every worker adds those that are due, so a lost queue refills itself. */
@Injectable()
export class DeliveryRunner extends JobRunner implements OnModuleDestroy {
  readonly queue: string = 'deliveries';
  override readonly concurrency: number = 3;
  private readonly logger = new Logger('Deliveries');
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(
    private readonly outbox: Outbox,
    private readonly courier: Courier,
    private readonly queues: Queues,
    private readonly settings: NoticeSettings,
  ) {
    super();
  }

  async process({ data: { id } }: Job<Pick<Turn, 'id'>>): Promise<void> {
    const next = await this.courier.attempt(id);
    if (next) await this.add(this.queues.get(this.queue), [next]);
  }

  override schedule(queue: Queue): Promise<void> {
    if (this.outbox.channels.length > 0 && !this.timer) this.sweepIn(0, queue);
    return Promise.resolve();
  }

  onModuleDestroy(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  private sweepIn(delayMs: number, queue: Queue): void {
    if (!this.isStopped) this.timer = setTimeout(() => void this.sweep(queue), delayMs).unref();
  }

  private async sweep(queue: Queue): Promise<void> {
    try {
      await this.outbox.catchUp();
      await this.add(queue, await this.courier.due(TURNS_A_SWEEP));
    } catch (error) {
      if (!this.isStopped) this.logger.warn(`The outbox could not be swept: ${messageOf(error)}`);
    }
    this.sweepIn(this.settings.intervalMs, queue);
  }

  /** The id stops a job being added twice. It goes with the job, so a turn that came to nothing can come again. */
  private async add(queue: Queue, turns: readonly Turn[]): Promise<void> {
    if (turns.length === 0 || this.isStopped) return;
    await queue.addBulk(
      turns.map(({ id, attempts, delayMs }) => ({
        name: 'deliver',
        data: { id },
        opts: { jobId: `${id}-${attempts + 1}`, delay: delayMs, removeOnComplete: true, removeOnFail: true },
      })),
    );
  }
}
