import { Injectable } from '@nestjs/common';
import type { Job } from 'bullmq';
import { randomInt } from 'node:crypto';
import { Database } from '../database/database.js';
import type { Sql } from '../database/sql.js';
import { readFund } from '../fund/fund.js';
import { Clock } from '../kernel/clock.js';
import type { PlainDate } from '../kernel/dates.js';
import { Refusal } from '../kernel/refusal.js';
import { Queues } from '../platform/queues.js';
import { isLive } from './calendar-state.js';
import { CloseRunner, RUN_LOCKS, type CloseJob } from './close.runner.js';
import { DailyClose, type Stretch } from './daily-close.js';

/** After this long the job is sent again, in case its worker died. A doubled job changes nothing. */
const RESEND_MS = 10_000;
const POLL_MS = { first: 25, longest: 200 };

/** Drives the calendar to a date, one job after another. `run --until`, the API and the nightly schedule all use it. */
@Injectable()
export class Runs {
  constructor(
    private readonly queues: Queues,
    private readonly runner: CloseRunner,
    private readonly close: DailyClose,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** A live book cannot close a day that has not come. */
  async check(until: PlainDate): Promise<void> {
    const today = this.clock.today();
    if (until > today && (await isLive(this.database))) {
      throw new Refusal('future_day', `The book is live and today is ${today}: ${until} cannot be closed yet.`, {
        field: 'until',
      });
    }
  }

  /** Resolves when the days are closed, or when one lacks an input. This process takes its share of the jobs. */
  async until(until: PlainDate, actor: string, onProgress?: (stretch: Stretch) => void): Promise<Stretch> {
    await this.check(until);
    this.queues.work(this.runner);
    let stretch = await this.database.snapshot(async (sql): Promise<Stretch> => {
      const fund = await readFund(sql);
      return { closedUntil: fund.calendar.closedUntil, next: await this.close.nextBusyDay(fund, sql) };
    });
    return this.database.withConnection(async (session) => {
      const run = randomInt(2 ** 31);
      await session.query('SELECT pg_advisory_lock($1, $2)', [RUN_LOCKS, run]);
      try {
        while (hasDaysLeft(stretch, until)) {
          onProgress?.(stretch);
          stretch = await this.send(stretch.next?.step ?? 'idle-days', { until, actor, run }, session);
        }
        return stretch;
      } finally {
        await session.query('SELECT pg_advisory_unlock($1, $2)', [RUN_LOCKS, run]).catch(() => undefined);
      }
    });
  }

  private async send(name: string, data: CloseJob, session: Sql): Promise<Stretch> {
    const queue = this.queues.get(this.runner.queue);
    const ids: string[] = [];
    for (let sentAt = 0, pause = POLL_MS.first; ; pause = Math.min(pause * 2, POLL_MS.longest)) {
      if (Date.now() - sentAt > RESEND_MS) {
        // The run's lock goes with its session, and jobs do nothing without it: a lost session must fail the run.
        if (ids.length > 0) await session.query('SELECT 1');
        ids.push((await queue.add(name, data)).id ?? '');
        sentAt = Date.now();
      }
      await this.queues.untilJobEnds(this.runner, pause);
      for (const id of ids) {
        const job = (await queue.getJob(id)) as Job<CloseJob, Stretch | null> | undefined;
        if (job?.finishedOn && job.returnvalue) return job.returnvalue;
        if (job?.finishedOn && job.failedReason) throw new Error(job.failedReason);
      }
    }
  }
}

function hasDaysLeft({ closedUntil, next, stop }: Stretch, until: PlainDate): boolean {
  return !stop && (closedUntil ? closedUntil < until : next !== undefined && next.day <= until);
}
