import { Logger } from '@nestjs/common';
import type { Queue } from 'bullmq';
import { Refusal } from '../kernel/refusal.js';
import { JobRunner } from '../platform/queues.js';
import { TURN_MS, type Replica } from './replica.js';

/** Wakes the copying up at a steady beat. */
export class ReplicaJobs extends JobRunner {
  readonly queue = 'replica';
  private readonly logger = new Logger(ReplicaJobs.name);
  private lastFailure: string | undefined;

  constructor(private readonly replica: Replica) {
    super();
  }

  override async schedule(queue: Queue): Promise<void> {
    const template = { name: 'copy', opts: { removeOnComplete: { count: 10 } } };
    await queue.upsertJobScheduler('copy', { every: this.replica.intervalMs }, template);
  }

  /** An outage is logged once and shown in health, rather than leaving a failed job at every beat. */
  async process(): Promise<void> {
    try {
      await this.replica.catchUp(TURN_MS);
      if (this.lastFailure) this.logger.log('Copying to KurrentDB has resumed.');
      this.lastFailure = undefined;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error.code !== this.lastFailure) this.logger.warn(error.message);
      this.lastFailure = error.code;
    }
  }
}
