import { Injectable } from '@nestjs/common';
import { insertRows, type Sql } from '../database/sql.js';
import type { RecordedEvent } from '../event-log/event.js';
import { Projection } from '../event-log/projection.js';
import { groupBy } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { wakeningOf, type Wakening } from './loan-book.js';
import { loadLoans } from './loan-store.js';
import { Loan } from './loan.aggregate.js';
import { isSubsidyBooked, LOAN_PREFIX, type LoanEvent } from './loan.events.js';
import { packSnapshot } from './packed-snapshot.js';
import { runsUntil } from './rules/due-dates.js';

const KEEP_EARLIER =
  'ON CONFLICT (loan_id) DO UPDATE SET review_on = excluded.review_on WHERE excluded.review_on < loan_agenda.review_on';

const loanIdOf = ({ stream }: RecordedEvent): string => stream.slice(LOAN_PREFIX.length);

/** Each loan's snapshot, its subsidy entries, and the day on which the close should look at it. */
@Injectable()
export class LoanProjection extends Projection {
  readonly tables: readonly string[] = ['loans', 'subsidy_entries'];
  override readonly agendas: readonly string[] = ['loan_agenda'];

  follows(event: RecordedEvent): boolean {
    return event.stream.startsWith(LOAN_PREFIX) || wakeningOf(event) !== undefined;
  }

  async project(events: readonly RecordedEvent[], sql: Sql): Promise<void> {
    const own = events.filter(({ stream }) => stream.startsWith(LOAN_PREFIX));
    if (own.length > 0) await saveSnapshots(own, sql);
    await insertRows(sql, 'subsidy_entries', own.flatMap(subsidyEntryOf));
    await wake(
      events.flatMap((event) => wakeningOf(event) ?? []),
      sql,
    );
  }
}

async function saveSnapshots(events: readonly RecordedEvent[], sql: Sql): Promise<void> {
  const byLoan = [...groupBy(events, loanIdOf)].map(([id, own]) => ({ id, own, isNew: own[0]?.version === 1 }));
  const known = byLoan.filter(({ isNew }) => !isNew).map(({ id }) => id);
  const stored = known.length > 0 ? await loadLoans(sql, known) : undefined;
  const loans = byLoan.map(({ id, own, isNew }) => {
    const loan = stored && !isNew ? stored.get(id) : new Loan(id);
    for (const event of own) loan.apply(event as RecordedEvent<LoanEvent>, true);
    return loan;
  });
  await sql.query(
    `INSERT INTO loans (loan_id, lender_id, generation, runs_until, held, state)
     SELECT * FROM unnest($1::text[], $2::text[], $3::int[], $4::date[], $5::boolean[], string_to_array($6, E'\\n'))
     ON CONFLICT (loan_id) DO UPDATE SET lender_id = excluded.lender_id, generation = excluded.generation,
       runs_until = excluded.runs_until, held = excluded.held, state = excluded.state`,
    [
      loans.map(({ id }) => id),
      loans.map(({ lenderId }) => lenderId ?? null),
      loans.map(({ generation }) => generation ?? null),
      loans.map(({ facts }) => (facts ? runsUntil(facts) : null)),
      loans.map(({ openAlerts }) => openAlerts.includes('closed_generation')),
      loans.map(({ snapshot }) => packSnapshot(snapshot)).join('\n'),
    ],
  );
}

function subsidyEntryOf(event: RecordedEvent): object[] {
  if (!isSubsidyBooked(event)) return [];
  const { generation, lenderId, firstMonth, period, amount } = event.data;
  return [
    {
      position: event.position,
      loan_id: loanIdOf(event),
      first_month: firstMonth,
      generation,
      lender_id: lenderId,
      booked_on: event.date,
      amount,
      months: period?.months,
      deferred: period?.deferred,
      payment_month: period?.paymentMonth,
      subsidy: period?.subsidy,
    },
  ];
}

async function wake(wakenings: readonly Wakening[], sql: Sql): Promise<void> {
  const days = new Map<string, PlainDate>();
  for (const wakening of wakenings) {
    if ('loanId' in wakening && wakening.day <= (days.get(wakening.loanId) ?? wakening.day)) {
      days.set(wakening.loanId, wakening.day);
    }
  }
  if (days.size > 0) {
    await sql.query(`INSERT INTO loan_agenda SELECT * FROM unnest($1::text[], $2::date[]) ${KEEP_EARLIER}`, [
      [...days.keys()],
      [...days.values()],
    ]);
  }

  const broad = wakenings.filter((wakening) => !('loanId' in wakening));
  if (broad.length === 0) return;
  await sql.query(
    `INSERT INTO loan_agenda
     SELECT loan_id, $2::date FROM subsidy_entries WHERE first_month = ANY($1)
     UNION SELECT loan_id, $2::date FROM loans WHERE held ${KEEP_EARLIER}`,
    [
      broad.flatMap((wakening) => ('firstMonth' in wakening ? wakening.firstMonth : [])),
      broad.map(({ day }) => day).sort()[0],
    ],
  );
}
