import { Injectable, Logger } from '@nestjs/common';
import type { Queue } from 'bullmq';
import { Database } from '../../database/database.js';
import { messageOf, Refusal } from '../../kernel/refusal.js';
import { JobRunner, Queues } from '../../platform/queues.js';
import type { ImportProgress } from '../import-summary.js';
import { Importer, ImportRefusal } from '../importer.js';
import type { InputFile } from '../open-tables.js';
import { Scratch } from '../scratch.js';
import { ImportStore, type Claimed, type Ending } from './import-store.js';

const TURN_LOCK = 19990212;
const SWEEP_MS = 60_000;
const PROGRESS_MS = 500;
const ATTEMPTS = 3;

/** The work is in the table of imports, so a job has nothing worth keeping. */
const WAKE_UP = { removeOnComplete: true };

/** Runs uploaded imports one at a time, in the order in which they came, whichever worker takes them. */
@Injectable()
export class ImportRunner extends JobRunner {
  readonly queue: string = 'imports';
  private readonly logger = new Logger(ImportRunner.name);

  constructor(
    private readonly store: ImportStore,
    private readonly importer: Importer,
    private readonly database: Database,
    private readonly queues: Queues,
  ) {
    super();
  }

  /** If the queue cannot be reached, the import is safe in the database and the next sweep finds it. */
  async wake(): Promise<void> {
    try {
      await this.queues.get(this.queue).add('import', {}, WAKE_UP);
    } catch (error) {
      this.logger.warn(`An import waits for the next sweep: ${messageOf(error)}`);
    }
  }

  override async schedule(queue: Queue): Promise<void> {
    await queue.upsertJobScheduler('sweep', { every: SWEEP_MS }, { name: 'sweep', opts: WAKE_UP });
  }

  async process(): Promise<void> {
    await this.store.forgetOld();
    if (!(await this.store.hasUnfinished())) return;
    // The lock goes with its session, so the import of a killed worker is taken up again.
    await this.database.withConnection(async (session) => {
      await session.query('SELECT pg_advisory_lock($1)', [TURN_LOCK]);
      try {
        const job = await this.store.claimNext();
        if (job) await this.store.finish(job.id, await this.run(job));
      } finally {
        await session.query('SELECT pg_advisory_unlock($1)', [TURN_LOCK]);
      }
    });
    if (await this.store.hasUnfinished()) await this.wake();
  }

  private async run(job: Claimed): Promise<Ending> {
    const { id, caller, dryRun, options, attempts } = job;
    if (attempts > ATTEMPTS) {
      const message = `The import was interrupted ${ATTEMPTS} times. Sending it again is safe: no row is recorded twice.`;
      return { status: 'failed', error: { code: 'import_failed', message } };
    }
    try {
      const summary = await Scratch.use(async (scratch) => {
        // With this key, a second attempt after a commit gives the first one's summary.
        const submission = { caller, dryRun, idempotencyKey: `import:${id}`, cause: `import:${id}` };
        const onProgress = this.progressOf(id);
        return this.importer.import(await this.restoreFiles(job, scratch), submission, { ...options, onProgress });
      });
      return { status: 'done', summary };
    } catch (error) {
      if (error instanceof Refusal) return refused(error);
      this.logger.error(`Import ${id}: ${messageOf(error)}`, error instanceof Error ? error.stack : undefined);
      if (attempts < ATTEMPTS) return this.run({ ...job, attempts: attempts + 1 });
      const message = "The import failed unexpectedly. The worker's log has the cause.";
      return { status: 'failed', error: { code: 'import_failed', message } };
    }
  }

  private async restoreFiles({ id, files }: Claimed, scratch: Scratch): Promise<InputFile[]> {
    const restored: InputFile[] = [];
    for (const [index, { name }] of files.entries()) {
      const path = await scratch.newPath();
      await this.store.copyFile(id, index, path);
      restored.push({ path, name });
    }
    return restored;
  }

  private progressOf(id: string): (progress: ImportProgress) => void {
    let last = { phase: '', at: 0 };
    let saved = Promise.resolve();
    return (progress) => {
      if (progress.phase === last.phase && performance.now() - last.at < PROGRESS_MS) return;
      last = { phase: progress.phase, at: performance.now() };
      saved = saved
        .then(() => this.store.noteProgress(id, progress))
        .catch((error: unknown) => {
          this.logger.warn(`Import ${id}: its progress was not saved: ${messageOf(error)}`);
        });
    };
  }
}

function refused(refusal: Refusal): Ending {
  const { code, message, problems } = refusal;
  const ending: Ending = { status: 'refused', error: { code, message }, problems };
  if (!(refusal instanceof ImportRefusal)) return ending;
  return { ...ending, summary: refusal.summary, rejectedRows: refusal.rejectedRows() };
}
