import { Injectable } from '@nestjs/common';
import { CALENDAR_STREAM } from '../calendar/calendar.events.js';
import { ClosingStep } from '../calendar/closing-step.js';
import type { Sql } from '../database/sql.js';
import type { Head } from '../event-log/chain.js';
import { Transaction } from '../event-log/transaction.js';
import { earliest, monthEnd, type PlainDate } from '../kernel/dates.js';
import { isLoanFact } from '../loans/loan.events.js';
import { openSubsidies } from './open-periods.js';
import { TreasuryBook } from './treasury-book.js';

/** Tests liquidity (6-2), pledges (4-3) and maturities at each month end, and on the day of a placement or a pledge. */
@Injectable()
export class ReviewTreasury extends ClosingStep {
  readonly name: string = 'review-treasury';
  readonly order: number = 100;
  override readonly passive: boolean = true;

  /** The book as the last run left it. It is taken out while in use, so a failure cannot leave it wrong. */
  private kept: { readonly book: TreasuryBook; readonly head: Head; readonly tx: WeakRef<Transaction> } | undefined;

  /** The transactions that have no fact left to come. None can be entered while one of them lasts. */
  private readonly exhausted = new WeakSet<Transaction>();

  /** A fact dated in a closed day, and entered since that day was closed, is looked at on the open day. */
  async nextDay(from: PlainDate, sql: Sql): Promise<PlainDate | undefined> {
    if (sql instanceof Transaction && this.exhausted.has(sql)) return monthEnd(from);
    const [fact] = await sql.query<{ day: PlainDate | null }>(
      `SELECT min(greatest(business_date, $1)) AS day FROM events
       WHERE (stream = 'placement-fund' OR (stream >= 'pledge-' AND stream < 'pledge.')) AND type NOT LIKE 'alert.%'
         AND (business_date >= $1 OR position > (
           SELECT position FROM (
             SELECT position, business_date FROM events
             WHERE stream = $2 AND type = 'calendar.days_closed.v1' ORDER BY version DESC LIMIT 1) AS closed
           WHERE business_date = $1::date - 1))`,
      [from, CALENDAR_STREAM],
    );
    if (sql instanceof Transaction && !fact?.day) this.exhausted.add(sql);
    return earliest([monthEnd(from), fact?.day ?? undefined]);
  }

  async run(day: PlainDate, tx: Transaction): Promise<void> {
    const book = await this.take(tx);
    const { fund, liquidity, placements } = book;
    const isRunning = fund.generations.all().some((generation) => generation.isRunning);
    const open = isRunning ? await openSubsidies(day, fund, tx.concernedBy(isLoanFact)) : undefined;
    liquidity.review(day, open && book.testLiquidity(day, open));
    placements.reviewMaturities(day);
    tx.save(liquidity, placements);
    for (const [collectorId, cover] of book.covers(day)) {
      book.pledges(collectorId).review(day, cover);
      tx.save(book.pledges(collectorId));
    }
    this.kept = { book, head: tx.head, tx: new WeakRef(tx) };
  }

  /** What an earlier transaction left is good only if it committed, which the hash of its last event shows. */
  private async take(tx: Transaction): Promise<TreasuryBook> {
    const { kept } = this;
    this.kept = undefined;
    const isGood = kept && (kept.tx.deref() === tx || (await isInLog(kept.head, tx)));
    return isGood ? kept.book.catchUp(tx, kept.head.position) : new TreasuryBook().catchUp(tx, 0);
  }
}

async function isInLog({ position, hash }: Head, sql: Sql): Promise<boolean> {
  const query = "SELECT 1 FROM events WHERE position = $1 AND hash = decode($2, 'hex')";
  return (await sql.query(query, [position, hash])).length > 0;
}
