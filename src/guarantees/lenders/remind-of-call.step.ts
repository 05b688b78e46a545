import { Injectable } from '@nestjs/common';
import { ClosingStep } from '../../calendar/closing-step.js';
import type { Sql } from '../../database/sql.js';
import type { Transaction } from '../../event-log/transaction.js';
import { addDays, earliest, later, type PlainDate } from '../../kernel/dates.js';
import { lendersIn } from '../loan-book/loan-store.js';
import { callDeadline } from '../second-scheme/rules/parameters.js';
import { lenderOf, loadLenders, type BelgianLender } from './lender.aggregate.js';

const ALERT = 'guarantee_call';
const DAYS_OF_NOTICE = 90;
const DEADLINE = callDeadline();
const FIRST_REMINDER = addDays(DEADLINE.value, -DAYS_OF_NOTICE);

/** A lender that misses the deadline loses all its second-scheme cover, so it is warned until it calls. */
@Injectable()
export class RemindOfCall extends ClosingStep {
  readonly name = 'remind-of-guarantee-call';
  readonly order = 210;

  async nextDay(from: PlainDate, sql: Sql): Promise<PlainDate | undefined> {
    const changes = (await lendersWithLoans(sql)).flatMap((lender) =>
      [from, FIRST_REMINDER, lender.call?.calledOn ?? from]
        .map((day) => later(day, from))
        .filter((day) => mustCall(lender, day) !== lender.openAlerts.includes(ALERT)),
    );
    return earliest(changes);
  }

  async run(day: PlainDate, tx: Transaction): Promise<void> {
    for (const lender of await lendersWithLoans(tx)) {
      const message = `Lender ${lender.id} loses its second-scheme cover unless it calls by ${DEADLINE.value}.`;
      const alert = { kind: ALERT, message, explanation: DEADLINE.explanation };
      lender.setAlert(ALERT, day, mustCall(lender, day) ? alert : undefined);
      tx.save(lender);
    }
  }
}

async function lendersWithLoans(sql: Sql): Promise<BelgianLender[]> {
  const ids = await lendersIn(sql, 'be_second');
  if (ids.length === 0) return [];
  const lenders = await loadLenders(sql);
  return ids.map((id) => lenderOf(lenders, id));
}

function mustCall({ call }: BelgianLender, day: PlainDate): boolean {
  return day >= FIRST_REMINDER && (call === undefined || call.calledOn > day);
}
