import { Injectable } from '@nestjs/common';
import type { Job } from 'bullmq';
import { Database } from '../database/database.js';
import type { PlainDate } from '../kernel/dates.js';
import { JobRunner } from '../platform/queues.js';
import { DailyClose, type Stretch } from './daily-close.js';

/** The class of the advisory locks that runs hold while they last. */
export const RUN_LOCKS = 19990401;

export interface CloseJob {
  readonly until: PlainDate;
  readonly actor: string;
  /** The lock that the job's run holds. */
  readonly run: number;
}

/** A day led by one of these gets a job of its own. Routine days join the job before them. */
const MILESTONES: readonly string[] = ['sizing-revision', 'anticipated-repayments', 'minimum-level'];

/** A job gives the log's lock back after this long, so that other writes get their turn. */
const STRETCH_MS = 750;

/** Takes the jobs of the daily close. Each is named after the step that leads its first day. */
@Injectable()
export class CloseRunner extends JobRunner {
  readonly queue: string = 'daily-close';

  constructor(
    private readonly close: DailyClose,
    private readonly database: Database,
  ) {
    super();
  }

  async process({ data: { until, actor, run } }: Job<CloseJob>): Promise<Stretch | undefined> {
    // A job left by an interrupted run must not carry the book past the day that a later run asks for.
    if (!(await this.isHeld(run))) return undefined;
    let deadline: number | undefined;
    return this.close.closeStretch({
      until,
      actor,
      pauseBefore: ({ step }) => MILESTONES.includes(step) || Date.now() > (deadline ??= Date.now() + STRETCH_MS),
    });
  }

  private async isHeld(run: number): Promise<boolean> {
    const [lock] = await this.database.query<{ free: boolean }>(
      'SELECT pg_try_advisory_xact_lock_shared($1, $2) AS free',
      [RUN_LOCKS, run],
    );
    return lock?.free === false;
  }
}
