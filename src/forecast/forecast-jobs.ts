import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { Job } from 'bullmq';
import { randomUUID } from 'node:crypto';
import { notFound, Refusal } from '../kernel/refusal.js';
import { JobRunner, Queues } from '../platform/queues.js';
import type { ForecastJob } from './forecast.schemas.js';
import { Forecaster } from './forecaster.js';
import { LIMITS } from './limits.js';
import type { Plan } from './plan.js';
import type { ForecastRequest } from './scenario.schemas.js';

type Ending = Pick<ForecastJob, 'result' | 'failure' | 'problems'>;

/** Answers are large, and the same request gives the same one again. */
const KEPT = { removeOnComplete: { count: 50 }, removeOnFail: { count: 50 } };

/** Runs forecasts one at a time in each worker, so that no request waits for them. */
@Injectable()
export class ForecastJobs extends JobRunner implements OnModuleDestroy {
  readonly queue: string = 'forecasts';
  private readonly stopping = new AbortController();

  constructor(
    private readonly queues: Queues,
    private readonly forecaster: Forecaster,
  ) {
    super();
  }

  async start(request: ForecastRequest): Promise<ForecastJob> {
    const plan = await this.forecaster.plan(request);
    const queue = this.queues.get(this.queue);
    if ((await queue.getJobCountByTypes('waiting')) >= LIMITS.waiting) {
      const message = `${LIMITS.waiting} forecasts are already waiting: try again when one is done.`;
      throw new Refusal('too_many_forecasts', message, { kind: 'too-many' });
    }
    const id = randomUUID();
    await queue.add('forecast', plan, { ...KEPT, jobId: id });
    return { id, status: 'waiting', percent: 0 };
  }

  async find(id: string): Promise<ForecastJob> {
    const job = (await this.queues.get(this.queue).getJob(id)) as Job<Plan, Ending | null> | undefined;
    if (!job) throw notFound('forecast', id, 'id');
    const percent = Number(job.progress) || 0;
    if (!job.finishedOn) return { id, status: job.processedOn ? 'running' : 'waiting', percent };
    const ending = job.returnvalue ?? { failure: job.failedReason };
    return ending.result
      ? { id, status: 'done', percent: 100, ...ending }
      : { id, status: 'failed', percent, ...ending };
  }

  async process(job: Job<Plan>): Promise<Ending> {
    let shown = 0;
    const onProgress = async (share: number): Promise<void> => {
      const percent = Math.min(99, Math.floor(100 * share));
      if (percent > shown) await job.updateProgress((shown = percent));
    };
    try {
      return { result: await this.forecaster.run(job.data, { onProgress, signal: this.stopping.signal }) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return {
        failure: error.message,
        problems: error.problems.length > 0 ? [...error.problems] : [error.toProblem()],
      };
    }
  }

  /** A shutdown does not wait for work that can simply be asked for again. */
  onModuleDestroy(): void {
    this.stopping.abort(new Refusal('forecast_interrupted', 'The server stopped during this forecast: ask again.'));
  }
}
