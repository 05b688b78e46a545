import { Injectable } from '@nestjs/common';
import type { Job } from 'bullmq';
import { hash, randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Submission } from '../book/book.js';
import { Database } from '../database/database.js';
import { sameJson } from '../event-log/canonical-json.js';
import { readHead } from '../event-log/event-table.js';
import { notFound, Refusal } from '../kernel/refusal.js';
import { JobRunner, Queues } from '../platform/queues.js';
import { Recovery } from './archive/recovery.js';
import { Verifier } from './verification/verifier.js';
import type { VerificationRequest } from './verification/verify-file.js';

export type AuditTask = 'verification' | 'rebuild';

interface AuditJobData {
  readonly requestedBy: string;
  readonly dryRun: boolean;
  readonly request: VerificationRequest;
}

export const auditJobSchema = z.object({
  id: z.string(),
  status: z.enum(['waiting', 'running', 'done', 'failed']).describe('"done" says that it ran: read its result'),
  requestedBy: z.string(),
  requestedAt: z.string(),
  percent: z.int(),
  failure: z.string().optional(),
});
export type AuditJob = z.infer<typeof auditJobSchema> & { readonly result?: unknown };

const STATUS: Readonly<Record<string, AuditJob['status']>> = { active: 'running', completed: 'done', failed: 'failed' };

/** Runs the audits that read the whole log, one at a time in each worker, so that no request waits for them. */
@Injectable()
export class AuditJobs extends JobRunner {
  readonly queue = 'audit';

  constructor(
    private readonly queues: Queues,
    private readonly database: Database,
    private readonly verifier: Verifier,
    private readonly recovery: Recovery,
  ) {
    super();
  }

  async start(task: AuditTask, request: VerificationRequest, submission: Submission): Promise<AuditJob> {
    const { caller, dryRun = false } = submission;
    const key = dryRun ? undefined : submission.idempotencyKey;
    const id = key === undefined ? randomUUID() : `key-${hash('sha256', JSON.stringify([caller.name, key]), 'hex')}`;
    const data: AuditJobData = { requestedBy: caller.name, dryRun, request };
    // The queue ignores a job whose id it already has, so what is read back is the first request.
    await this.queues.get(this.queue).add(task, data, { jobId: id });
    const first = await this.queues.get(this.queue).getJob(id);
    if (first && !sameJson([first.name, first.data], [task, data])) {
      throw new Refusal('idempotency_key_reused', 'This Idempotency-Key was already used for another request.', {
        field: 'Idempotency-Key',
      });
    }
    return this.find(task, id);
  }

  async find(task: AuditTask, id: string): Promise<AuditJob> {
    const queue = this.queues.get(this.queue);
    // The state first: a job read after it is done has its result.
    const status = STATUS[await queue.getJobState(id)] ?? 'waiting';
    const job = (await queue.getJob(id)) as Job<AuditJobData, unknown> | undefined;
    if (job?.name !== task) throw notFound(task, id, 'id');
    return {
      id,
      status,
      requestedBy: job.data.requestedBy,
      requestedAt: new Date(job.timestamp).toISOString(),
      percent: status === 'done' ? 100 : Number(job.progress) || 0,
      failure: status === 'failed' ? job.failedReason : undefined,
      result: status === 'done' ? job.returnvalue : undefined,
    };
  }

  async process(job: Job<AuditJobData>): Promise<unknown> {
    const { position: total } = await readHead(this.database);
    let shown = 0;
    const onProgress = async (position: number): Promise<void> => {
      const percent = Math.min(99, Math.floor((100 * position) / Math.max(1, total)));
      if (percent > shown) await job.updateProgress((shown = percent));
    };
    const { dryRun, request } = job.data;
    return job.name === 'rebuild'
      ? this.recovery.rebuild({ dryRun, onProgress })
      : this.verifier.verify(request, onProgress);
  }
}
