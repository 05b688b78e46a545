import type { Job, Queue } from 'bullmq';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Transaction } from '../event-log/transaction.js';
import type { PlainDate } from '../kernel/dates.js';
import { observeLoans, wakeningOf } from '../loans/loan-book.js';
import { LOAN_PREFIX } from '../loans/loan.events.js';
import { Observation, type Tally } from '../loans/rules/observation.js';
import { StoredLoanBook } from '../loans/stored-loan-book.js';
import type { RulesOn } from '../parameters/rules/fund-rules.js';
import type { ObservationJob } from './observation.runner.js';

/** How long a slice that another worker has taken is waited for. */
const PATIENCE_MS = 3000;
const POLL_MS = 10;

/** The loans in PostgreSQL, whose observation, the heavy part of a year end, is offered to other workers in slices. */
export class SharedLoanBook extends StoredLoanBook {
  constructor(
    tx: Transaction,
    private readonly queue: () => Queue,
    private readonly sliceSize: number,
  ) {
    super(
      tx.concernedBy(({ stream }) => stream.startsWith(LOAN_PREFIX)),
      tx.concernedBy((event) => wakeningOf(event) !== undefined),
    );
  }

  /** Workers take slices from the front while this takes them back from the end, so it needs none of them. */
  async observe(generation: number, day: PlainDate, rulesOn: RulesOn): Promise<Observation> {
    const slices = await this.slices(generation, day, this.sliceSize);
    const offers = slices
      .slice(0, -1)
      .map((slice) => ({ name: 'observe', data: { slice, day } satisfies ObservationJob }));
    const jobs = offers.length > 0 ? await this.queue().addBulk(offers) : [];
    const whole = new Observation(day);
    for (const [index, slice] of [...slices.entries()].reverse()) {
      const job = jobs[index];
      const shared = job && (await this.takeBack(job));
      whole.include(shared ?? (await observeLoans(this.scanSlice(slice), day, rulesOn)).tally);
    }
    return whole;
  }

  /** The job's result if a worker has it or gives it in time. Else nothing, and the slice is ours again. */
  private async takeBack({ id = '' }: Job): Promise<Tally | undefined> {
    const queue = this.queue();
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
      const job = (await queue.getJob(id)) as Job<ObservationJob, Tally | null> | undefined;
      if (!job || job.finishedOn) return job?.returnvalue ?? undefined;
      if (!job.processedOn && (await queue.remove(id)) > 0) return undefined;
      await sleep(POLL_MS);
    }
    return undefined;
  }
}
