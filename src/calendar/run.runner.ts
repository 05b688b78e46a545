import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import type { Job, Queue } from 'bullmq';
import { Database } from '../database/database.js';
import { readHead } from '../event-log/event-table.js';
import { BUSINESS_TIME_ZONE, Clock } from '../kernel/clock.js';
import { addDays, type PlainDate } from '../kernel/dates.js';
import { messageOf } from '../kernel/refusal.js';
import { JobRunner } from '../platform/queues.js';
import { closedUntil, isLive } from './calendar-state.js';
import type { Stretch } from './daily-close.js';
import { Runs } from './runs.js';

/** A run that someone asked for. The nightly job has no data. */
export interface RunJob {
  readonly until?: PlainDate;
  readonly actor?: string;
}

export const RETRIES = { attempts: 5, backoff: { type: 'exponential', delay: 2000 } };

/** A quarter past midnight exists exactly once a day, also when the clocks change. */
const NIGHTLY = { pattern: '15 0 * * *', tz: BUSINESS_TIME_ZONE };
const WATCH_MS = 60_000;

/** Takes whole runs: the nightly one, and those asked for through the API. */
@Injectable()
export class RunRunner extends JobRunner implements OnModuleDestroy {
  readonly queue: string = 'runs';
  private readonly logger = new Logger('Calendar');
  private watch: NodeJS.Timeout | undefined;
  /** The log's head when a run last stopped, or found nothing to close: trying again is useless until it moves. */
  private stoppedAt: number | undefined;

  constructor(
    private readonly runs: Runs,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    super();
  }

  async process(job: Job<RunJob>): Promise<Stretch> {
    const { until = await this.lastDayByTheClock(), actor = 'schedule' } = job.data;
    if (!until) return {};
    const stretch = await this.runs.until(until, actor, (progress) => {
      job.updateProgress(progress).catch(() => undefined);
    });
    if (stretch.stop) this.logger.warn(stretch.stop.message);
    this.stoppedAt = stretch.stop || !stretch.closedUntil ? (await readHead(this.database)).position : undefined;
    return stretch;
  }

  override async schedule(queue: Queue): Promise<void> {
    await this.catchUp(queue);
    this.watch ??= setInterval(() => {
      this.catchUp(queue).catch((error: unknown) => {
        this.logger.warn(`The calendar could not be checked: ${messageOf(error)}`);
      });
    }, WATCH_MS).unref();
  }

  onModuleDestroy(): void {
    clearInterval(this.watch);
  }

  /** Puts back a schedule that the queue has lost, and closes the days that it missed or that waited for an input. */
  private async catchUp(queue: Queue): Promise<void> {
    if (!(await queue.getJobScheduler('nightly'))) {
      await queue.upsertJobScheduler('nightly', NIGHTLY, { name: 'nightly', opts: RETRIES });
    }
    const due = await this.lastDayByTheClock();
    if (!due || ((await closedUntil(this.database)) ?? '') >= due) return;
    const waiting = await queue.getJobCountByTypes('waiting', 'active');
    if (waiting === 0 && this.stoppedAt !== (await readHead(this.database)).position) await queue.add('catch-up', {});
  }

  /** Yesterday, once the book is live. */
  private async lastDayByTheClock(): Promise<PlainDate | undefined> {
    return (await isLive(this.database)) ? addDays(this.clock.today(), -1) : undefined;
  }
}
