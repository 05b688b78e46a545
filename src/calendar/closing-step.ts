import type { Sql } from '../database/sql.js';
import type { Transaction } from '../event-log/transaction.js';
import type { PlainDate } from '../kernel/dates.js';

/** Work that the daily close does after the fund's own steps, in the same transaction. */
export abstract class ClosingStep {
  /** In kebab case. It names the BullMQ job of a day that this step leads. */
  abstract readonly name: string;

  /** Steps of one day run in this order. */
  abstract readonly order: number;

  /** A passive step is not asked until another has given the book its first day. */
  readonly passive: boolean = false;

  /**
   * The first day on or after `from`, the open day, on which the step may have something to do. A fact dated in a
   * closed day makes that `from` itself. It is asked when a transaction of the close begins and again after the step
   * has run, so the answer must not depend on what other steps decide in between.
   */
  abstract nextDay(from: PlainDate, sql: Sql): Promise<PlainDate | undefined>;

  /** Reads only facts dated up to `day`, and dates its events `day`. */
  abstract run(day: PlainDate, tx: Transaction): Promise<void>;
}
