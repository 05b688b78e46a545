import { Injectable } from '@nestjs/common';
import { ClosingStep } from '../../calendar/closing-step.js';
import type { Sql } from '../../database/sql.js';
import { readStreams } from '../../event-log/reading.js';
import type { Transaction } from '../../event-log/transaction.js';
import { yearEnd, yearOf, type PlainDate } from '../../kernel/dates.js';
import { SealKey } from './seal-key.js';
import { SEAL_ISSUED, sealStream, signSeal } from './seal.js';

/** Signs the head of the log once everything else of 31 December is booked. */
@Injectable()
export class SealStep extends ClosingStep {
  readonly name = 'seal';
  readonly order: number = Number.MAX_SAFE_INTEGER;
  override readonly passive = true;

  constructor(private readonly key: SealKey) {
    super();
  }

  async nextDay(from: PlainDate, sql: Sql): Promise<PlainDate> {
    const year = yearOf(from);
    return yearEnd((await isSealed(year, sql)) ? year + 1 : year);
  }

  async run(day: PlainDate, tx: Transaction): Promise<void> {
    const year = yearOf(day);
    if (day !== yearEnd(year) || (await isSealed(year, tx))) return;
    const data = signSeal(year, tx.head, tx.recordedAt, await this.key.get(tx));
    tx.append([{ stream: sealStream(year), version: 1, type: SEAL_ISSUED, date: day, data }]);
  }
}

async function isSealed(year: number, sql: Sql): Promise<boolean> {
  return (await readStreams(sql, [sealStream(year)])).length > 0;
}
