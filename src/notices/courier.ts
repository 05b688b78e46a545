import { Injectable, Logger } from '@nestjs/common';
import { Database } from '../database/database.js';
import type { Sql } from '../database/sql.js';
import { Clock } from '../kernel/clock.js';
import { messageOf } from '../kernel/refusal.js';
import { redact } from '../operations/redact.js';
import { SendFailure, type Channel } from './channels/channel.js';
import { currentNotice } from './current-notice.js';
import type { Delivery } from './delivery.schemas.js';
import { NoticeSettings } from './notices.settings.js';
import { Outbox } from './outbox.js';

/** A delivery's next attempt. */
export interface Turn {
  readonly id: string;
  /** Those already made. */
  readonly attempts: number;
  readonly delayMs?: number;
}

interface Claimed extends Pick<Delivery, 'id' | 'channel' | 'attempts'> {
  readonly positions: readonly string[];
  /** The attempts that failed since it was created or retried. */
  readonly failures: number;
}

interface Result extends Pick<Delivery, 'status' | 'recipient' | 'outcome'> {
  readonly delayMs?: number;
}

const DUE = "status = 'pending' AND next_attempt_at <= now() AND channel = ANY($1)";
const JITTER = 0.1;

/** Makes the attempts. The table, and never the queue, says what is due and what is done. */
@Injectable()
export class Courier {
  private readonly logger = new Logger(Courier.name);

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly settings: NoticeSettings,
    private readonly clock: Clock,
  ) {}

  /** Up to `limit` for each channel, so that one's backlog cannot shut the other out. */
  async due(limit: number): Promise<Turn[]> {
    const text = `SELECT id, attempts FROM deliveries WHERE ${DUE} ORDER BY next_attempt_at, number LIMIT $2`;
    const turns = this.outbox.channels.map(({ name }) => this.database.query<Turn>(text, [[name], limit]));
    return (await Promise.all(turns)).flat();
  }

  /**
   * Gives the next turn if this one failed. The row stays locked while the message is sent: another worker passes it
   * by, and a worker that dies leaves it due.
   */
  attempt(id: string): Promise<Turn | undefined> {
    const { channels } = this.outbox;
    return this.database.withConnection(async (sql) => {
      await sql.query('BEGIN');
      const [claimed] = await sql.query<Claimed>(
        `SELECT id, channel, positions, attempts, attempts - attempts_before_retry AS failures
         FROM deliveries WHERE ${DUE} AND id = $2 FOR UPDATE SKIP LOCKED`,
        [channels.map(({ name }) => name), id],
      );
      const channel = channels.find(({ name }) => name === claimed?.channel);
      const result = claimed && channel && (await this.send(sql, claimed, channel));
      if (result) await record(sql, id, result);
      await sql.query('COMMIT');
      if (!claimed || result?.status !== 'pending') return undefined;
      return { id, attempts: claimed.attempts + 1, delayMs: result.delayMs };
    });
  }

  private async send(sql: Sql, claimed: Claimed, channel: Channel): Promise<Result> {
    let recipient: string | undefined;
    try {
      const notice = await currentNotice(sql, claimed, this.clock.today());
      if (!notice) return { status: 'obsolete' };
      recipient = channel.recipientOf(notice);
      await channel.send(notice);
      return { status: 'delivered', recipient };
    } catch (error) {
      const outcome = redact(messageOf(error).replace(/[\p{Cc}\p{Cs}]+/gu, ' ')).slice(0, 500);
      this.logger.warn(`Attempt ${claimed.attempts + 1} of ${channel.name} ${claimed.id} failed: ${outcome}`);
      const { isFinal = false, waitSeconds = 0 } = error instanceof SendFailure ? error.advice : {};
      const seconds = this.settings.retrySeconds[claimed.failures];
      if (isFinal || seconds === undefined) return { status: 'failed', recipient, outcome };
      const delayMs = Math.ceil(1000 * Math.max(seconds, waitSeconds) * (1 + JITTER * Math.random()));
      return { status: 'pending', recipient, outcome, delayMs };
    }
  }
}

async function record(sql: Sql, id: string, { status, recipient, outcome, delayMs }: Result): Promise<void> {
  if (status === 'obsolete') {
    await sql.query("UPDATE deliveries SET status = 'obsolete', next_attempt_at = NULL WHERE id = $1", [id]);
    return;
  }
  await sql.query(
    `UPDATE deliveries SET status = $2, recipient = $3, outcome = $4, attempts = attempts + 1, last_attempt_at = now(),
       next_attempt_at = clock_timestamp() + $5 * interval '1 millisecond'
     WHERE id = $1`,
    [id, status, recipient, outcome, delayMs],
  );
}
