import { Injectable } from '@nestjs/common';
import type { Job } from 'bullmq';
import { Database } from '../database/database.js';
import type { PlainDate } from '../kernel/dates.js';
import { observeLoans } from '../loans/loan-book.js';
import type { Tally } from '../loans/rules/observation.js';
import { StoredLoanBook, type Slice } from '../loans/stored-loan-book.js';
import { readParameters } from '../parameters/parameters.aggregate.js';
import { JobRunner } from '../platform/queues.js';

export const OBSERVATIONS_QUEUE = 'observations';

export interface ObservationJob {
  readonly slice: Slice;
  readonly day: PlainDate;
}

/**
 * Sums up a slice of a generation for the worker that is closing a year. That worker holds the log's lock, and only
 * facts count here, so what is committed is what it would read itself.
 */
@Injectable()
export class ObservationRunner extends JobRunner {
  readonly queue: string = OBSERVATIONS_QUEUE;

  constructor(private readonly database: Database) {
    super();
  }

  process({ data: { slice, day } }: Job<ObservationJob>): Promise<Tally> {
    return this.database.snapshot(async (sql) => {
      const { on } = await readParameters(sql);
      return (await observeLoans(new StoredLoanBook(sql).scanSlice(slice), day, on)).tally;
    });
  }
}
