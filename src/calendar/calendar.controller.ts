import { Body, Controller, Get, Param, Post, Query, Res } from '@nestjs/common';
import { ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Job } from 'bullmq';
import type { FastifyReply } from 'fastify';
import { randomUUID } from 'node:crypto';
import { Book, type Submission } from '../book/book.js';
import { OPERATORS, ROLES, STAFF } from '../book/caller.js';
import { once } from '../book/idempotency.js';
import type { Receipt } from '../book/receipt.js';
import { Database } from '../database/database.js';
import { EventLog } from '../event-log/event-log.js';
import { resolveViewpoint, viewpointQuerySchema, type ViewpointQuery } from '../event-log/viewpoint.js';
import { readFund, type Fund } from '../fund/fund.js';
import { nextMaxSubDay } from '../generations/rules/timetable.js';
import { Allows, Reads, Submits, Submitted, Writes } from '../http/routes.js';
import { Clock } from '../kernel/clock.js';
import { compareText } from '../kernel/collections.js';
import { addDays, later, type PlainDate } from '../kernel/dates.js';
import { idField } from '../kernel/fields.js';
import { notFound } from '../kernel/refusal.js';
import { Queues } from '../platform/queues.js';
import { closedUntil, isLive } from './calendar-state.js';
import { calendarSchema, runRequestSchema, runSchema } from './calendar.schemas.js';
import type { CalendarView, Run, RunRequest } from './calendar.schemas.js';
import { DailyClose, type Stretch } from './daily-close.js';
import { GoLive } from './go-live.js';
import { rehearse } from './rehearsal.js';
import { RETRIES, RunRunner, type RunJob } from './run.runner.js';
import { Runs } from './runs.js';

@ApiTags('Calendar')
@Controller('v1')
export class CalendarController {
  constructor(
    private readonly book: Book,
    private readonly log: EventLog,
    private readonly database: Database,
    private readonly close: DailyClose,
    private readonly runs: Runs,
    private readonly runner: RunRunner,
    private readonly queues: Queues,
    private readonly clock: Clock,
  ) {}

  @Get('calendar')
  @Reads('Which days are closed, and what comes next', ROLES, calendarSchema)
  calendar(@Query({ schema: viewpointQuerySchema }) query: ViewpointQuery): Promise<CalendarView> {
    return this.database.snapshot(async (sql) => {
      const viewpoint = await resolveViewpoint(sql, query);
      const fund = await readFund(sql, viewpoint);
      const closed = await closedUntil(sql, viewpoint);
      const isPresent = query.asOf === undefined && query.knownAt === undefined;
      return {
        today: this.clock.today(),
        live: await isLive(sql),
        closedUntil: closed,
        position: viewpoint.knownAt,
        next: isPresent ? await this.close.nextBusyDay(fund, sql) : undefined,
        scheduled: scheduledSteps(fund, closed ? addDays(closed, 1) : fund.calendar.openDay),
      };
    });
  }

  @Post('go-live')
  @Writes('From now on, close days by the clock', ['admin'])
  goLive(@Submitted() submission: Submission): Promise<Receipt> {
    return this.book.submit(GoLive, {}, submission);
  }

  @Post('runs')
  @Allows('Close every day up to a date; with dryRun, rehearse it', OPERATORS)
  @Submits()
  @ApiResponse({ status: 202, description: 'A run to follow', standardSchema: runSchema })
  @ApiResponse({ status: 200, description: 'A rehearsal', standardSchema: runSchema })
  async start(
    @Body({ schema: runRequestSchema }) { until }: RunRequest,
    @Submitted() { caller: { name: actor }, dryRun, idempotencyKey }: Submission,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Run> {
    if (dryRun) {
      void reply.status(200);
      return rehearse(this.close, until, actor);
    }
    await this.runs.check(until);
    const key = { actor, key: idempotencyKey, request: { cause: 'run', until } };
    const create = (): Promise<string> => Promise.resolve(randomUUID());
    const id = await (key.key ? this.log.write({ actor, cause: 'run' }, (tx) => once(tx, key, create)) : create());
    await this.queues.get(this.runner.queue).add('run', { until, actor } satisfies RunJob, { ...RETRIES, jobId: id });
    void reply.status(202).header('Location', `/v1/runs/${id}`);
    return { id, until, status: 'waiting' };
  }

  @Get('runs/:id')
  @Reads('How far a run has got', STAFF, runSchema)
  async follow(@Param('id', { schema: idField }) id: string): Promise<Run> {
    const job = (await this.queues.get(this.runner.queue).getJob(id)) as Job<RunJob, Stretch | null> | undefined;
    if (!job) throw notFound('run', id);
    const run = { id, until: job.data.until, ...(typeof job.progress === 'object' ? (job.progress as Stretch) : {}) };
    if (job.finishedOn && job.returnvalue) {
      return { ...run, next: undefined, ...job.returnvalue, status: job.returnvalue.stop ? 'stopped' : 'done' };
    }
    if (job.finishedOn) return { ...run, status: 'failed', failure: job.failedReason };
    return { ...run, status: job.processedOn ? 'running' : 'waiting' };
  }
}

function scheduledSteps({ generations, parameters }: Fund, from: PlainDate): CalendarView['scheduled'] {
  const rules = parameters.on(from);
  return generations
    .known()
    .filter(({ closedOn }) => !closedOn)
    .flatMap((generation) => {
      const maxSubDay = nextMaxSubDay(generation.year, from, rules);
      const steps = [
        ...generation
          .sizingsToCome(rules)
          .map(({ kind, asOf }) => ({ day: later(asOf, from), step: `sizing:${kind}` })),
        { day: maxSubDay, step: maxSubDay.endsWith('-01-01') ? 'anticipated-repayments' : 'minimum-level' },
      ];
      return steps.map((step) => ({ ...step, generation: generation.year }));
    })
    .sort((a, b) => compareText(a.day, b.day));
}
