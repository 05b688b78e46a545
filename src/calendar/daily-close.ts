import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { Sql } from '../database/sql.js';
import { EventLog } from '../event-log/event-log.js';
import type { Transaction } from '../event-log/transaction.js';
import { FundClose, type BusyDay } from '../fund/fund-close.js';
import { Fund } from '../fund/fund.js';
import { addDays, type PlainDate } from '../kernel/dates.js';
import { MissingInput } from '../kernel/missing-input.js';
import { StoredLoanBook } from '../loans/stored-loan-book.js';
import { Config, integerSetting } from '../platform/config.js';
import { Extensions } from '../platform/extensions.js';
import { Queues } from '../platform/queues.js';
import { Agenda } from './agenda.js';
import type { Stop } from './calendar.aggregate.js';
import { ClosingStep } from './closing-step.js';
import { OBSERVATIONS_QUEUE } from './observation.runner.js';
import { SharedLoanBook } from './shared-loan-book.js';

const settingsSchema = z.object({ SOUTIEN_LOANS_A_JOB: integerSetting(10_000, 1) });

/** How far a transaction of the close got. */
export interface Stretch {
  readonly closedUntil?: PlainDate;
  /** The next day that has work. */
  readonly next?: BusyDay;
  readonly stop?: Stop;
}

export interface StretchOrder {
  readonly until: PlainDate;
  readonly actor: string;
  /** Asked before each further busy day. */
  readonly pauseBefore?: (next: BusyDay) => boolean;
}

class Stopped extends Error {
  constructor(readonly stop: Stop) {
    super(stop.message);
  }
}

/** Closes days in the log. A stretch of days is one transaction, so a day is closed whole, once, or not at all. */
@Injectable()
export class DailyClose {
  /** The fund as this process last committed it. It is taken out while in use, so a failure cannot leave it wrong. */
  private kept: { readonly fund: Fund; readonly position: number } | undefined;
  private readonly sliceSize: number;

  constructor(
    private readonly log: EventLog,
    private readonly extensions: Extensions,
    private readonly queues: Queues,
    config: Config,
  ) {
    this.sliceSize = config.settings(settingsSchema).SOUTIEN_LOANS_A_JOB;
  }

  /** If a day lacks an input, closes those before it and opens an alert. */
  closeStretch(order: StretchOrder): Promise<Stretch> {
    return this.write(order, (stretch) => stretch);
  }

  /** Closes the days in a transaction that is rolled back, after `read` has seen what it booked. */
  rehearse<Result>(
    order: StretchOrder,
    read: (stretch: Stretch, tx: Transaction, start: number) => Promise<Result>,
  ): Promise<Result> {
    return this.write(order, read, true);
  }

  /** The next day that has work. `sql` is a snapshot, from which the fund was read. */
  nextBusyDay(fund: Fund, sql: Sql): Promise<BusyDay | undefined> {
    const close = new FundClose(fund, new StoredLoanBook(sql), () => undefined);
    return new Agenda(close, this.steps(), sql).next(fund.calendar.openDay, fund.calendar.closedUntil !== undefined);
  }

  private async write<Result>(
    order: StretchOrder,
    read: (stretch: Stretch, tx: Transaction, start: number) => Result | Promise<Result>,
    dryRun = false,
    stop?: Stop,
  ): Promise<Result> {
    try {
      const options = { actor: order.actor, cause: 'close', patient: true, dryRun };
      const { result, ...kept } = await this.log.write(options, async (tx) => {
        const start = tx.head.position;
        const { fund, position } = this.kept ?? { fund: new Fund(), position: 0 };
        this.kept = undefined;
        const stretch = await this.closeDays(await fund.catchUp(tx, position), tx, order, stop);
        return { fund, position: tx.head.position, result: await read(stretch, tx, start) };
      });
      if (!dryRun) this.kept = kept;
      return result;
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      return this.write({ ...order, until: addDays(error.stop.day, -1) }, read, dryRun, error.stop);
    }
  }

  private async closeDays(fund: Fund, tx: Transaction, order: StretchOrder, stop?: Stop): Promise<Stretch> {
    const { calendar } = fund;
    const loans = new SharedLoanBook(tx, () => this.queues.get(OBSERVATIONS_QUEUE), this.sliceSize);
    const close = new FundClose(fund, loans, (events, day) => {
      tx.append(events, `close:${day}`);
    });
    const agenda = new Agenda(close, this.steps(), tx);
    let next = await agenda.next(calendar.openDay, calendar.closedUntil !== undefined);
    const from = calendar.closedUntil ? calendar.openDay : next?.day;
    let until = order.until;
    for (let first = true; next && next.day <= until; first = false) {
      if (!first && order.pauseBefore?.(next)) {
        until = addDays(next.day, -1);
        break;
      }
      const { day } = next;
      await close.close(day).catch((error: unknown) => {
        if (!(error instanceof MissingInput)) throw error;
        throw new Stopped({ day, message: `The run stopped before ${day}: ${error.message}.` });
      });
      for (const step of agenda.take(day)) await step.run(day, tx);
      next = await agenda.next(addDays(day, 1), true);
    }
    if (from && from <= until) calendar.closeDays(from, until);
    const reached = stop && next?.day === stop.day ? stop : undefined;
    if (reached) calendar.stop(reached);
    tx.save(calendar);
    return { closedUntil: calendar.closedUntil, next, stop: reached };
  }

  private steps(): ClosingStep[] {
    return this.extensions.all(ClosingStep).toSorted((a, b) => a.order - b.order);
  }
}
