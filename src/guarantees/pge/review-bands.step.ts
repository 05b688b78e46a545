import { Injectable } from '@nestjs/common';
import { ClosingStep } from '../../calendar/closing-step.js';
import type { Sql } from '../../database/sql.js';
import type { Transaction } from '../../event-log/transaction.js';
import { later, type PlainDate } from '../../kernel/dates.js';
import { loadLoans, LOANS_A_BATCH } from '../loan-book/loan-store.js';
import { keyOfStream } from '../loan-book/streams.js';
import type { LoanKey } from '../rules/history.js';
import { PGE } from './pge.kinds.js';
import { bandDrop } from './rules/band-alert.js';

/** Opens an alert when a loan drops a band or out of eligibility, and closes it when the loan moves again. */
@Injectable()
export class ReviewPgeBands extends ClosingStep {
  readonly name = 'review-pge-bands';
  readonly order = 200;

  async nextDay(from: PlainDate, sql: Sql): Promise<PlainDate | undefined> {
    const [first] = await sql.query<{ due: PlainDate }>('SELECT due FROM pge_agenda ORDER BY due LIMIT 1');
    return first && later(from, first.due);
  }

  async run(day: PlainDate, tx: Transaction): Promise<void> {
    const due = await tx.query<{ stream: string }>(
      `WITH taken AS (DELETE FROM pge_agenda WHERE due <= $1 RETURNING stream)
       SELECT DISTINCT stream FROM taken ORDER BY stream`,
      [day],
    );
    const keys = due.map(({ stream }) => keyOfStream(stream));
    while (keys.length > 0) await review(keys.splice(0, LOANS_A_BATCH), day, tx);
  }
}

async function review(keys: readonly LoanKey[], day: PlainDate, tx: Transaction): Promise<void> {
  const loanOf = await loadLoans(tx, PGE, keys);
  for (const loan of keys.map(loanOf)) {
    const history = loan.historyOn(day);
    const drop = history && bandDrop(history);
    for (const key of loan.openAlerts) if (key !== drop?.key) loan.setAlert(key, day, undefined);
    if (drop) loan.setAlert(drop.key, day, { kind: 'pge_band', message: drop.message, explanation: drop.explanation });
    tx.save(loan);
  }
}
