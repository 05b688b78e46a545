import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { messageOf } from '../kernel/refusal.js';
import { Extensions } from '../platform/extensions.js';
import { JobRunner } from '../platform/queues.js';

/** One line for each job that this process takes. A job's data is never logged. */
@Injectable()
export class JobLog implements OnModuleInit {
  private readonly logger = new Logger('Jobs');

  constructor(private readonly extensions: Extensions) {}

  onModuleInit(): void {
    for (const runner of this.extensions.all(JobRunner)) runner.process = this.logged(runner);
  }

  private logged(runner: JobRunner): JobRunner['process'] {
    const process = runner.process.bind(runner);
    return async (job) => {
      const start = performance.now();
      const line = (outcome: string): object => ({
        msg: 'job',
        queue: runner.queue,
        job: job.name,
        jobId: job.id,
        attempt: job.attemptsMade + 1,
        outcome,
        ms: Math.round(performance.now() - start),
      });
      try {
        const result = await process(job);
        // Schedulers wake some queues every few seconds, mostly to find nothing to do.
        this.logger[job.repeatJobKey && result === undefined ? 'debug' : 'log'](line('completed'));
        return result;
      } catch (error) {
        this.logger.warn({ ...line('failed'), cause: messageOf(error) });
        throw error;
      }
    };
  }
}
