import { isParty, type Caller } from '../book/caller.js';
import { readCollectors } from '../collectors/collectors.js';
import type { Sql } from '../database/sql.js';
import { splitStream, type RecordedEvent } from '../event-log/event.js';
import { END_OF_TIME } from '../kernel/dates.js';
import type { Amount } from '../kernel/money.js';
import { isSubsidyBooked } from '../loans/loan.events.js';
import type { CitedEvent } from './explain.schemas.js';

/** Every role may read the reports of these. */
const PUBLIC_CATEGORIES: readonly string[] = ['rates', 'parameters'];

/** Members that can name another party, or hold an operator's free text. */
const STAFF_ONLY: readonly string[] = ['lenderId', 'successorId', 'reason', 'iban', 'email'];

/** What one caller may be shown of the log. Ownership is today's, whatever the viewpoint. */
export class Reader {
  private constructor(
    private readonly sql: Sql,
    readonly caller: Caller,
    /** A collector's own id, and those that it has taken over. */
    private readonly collectorIds: readonly string[],
  ) {}

  static async of(sql: Sql, caller: Caller): Promise<Reader> {
    if (caller.role !== 'collector') return new Reader(sql, caller, []);
    const collectors = await readCollectors(sql);
    const { mergers } = collectors;
    const ids = collectors.all().map(({ id }) => id);
    const own = ids.filter((id) => id === caller.party || mergers.holderOf(id, END_OF_TIME) === caller.party);
    return new Reader(sql, caller, own);
  }

  get isStaff(): boolean {
    return !isParty(this.caller);
  }

  seesCollector(collectorId: string): boolean {
    return this.isStaff || this.collectorIds.includes(collectorId);
  }

  async seesLoan(loanId: string): Promise<boolean> {
    return this.isStaff || (await this.heldAmong([loanId])).has(loanId);
  }

  /** A subsidy belongs to the lender that it was booked for; the rest of a loan, to the lender that holds it. */
  async visible<Event extends RecordedEvent>(events: readonly Event[]): Promise<Event[]> {
    if (this.isStaff) return [...events];
    const { role, party } = this.caller;
    const held = await this.heldAmong(events.map(({ stream }) => splitStream(stream).id));
    return events.filter((event) => {
      const { category, id } = splitStream(event.stream);
      if (isSubsidyBooked(event)) return role === 'lender' && event.data.lenderId === party;
      if (category === 'loan') return held.has(id);
      return category === 'collector' ? this.seesCollector(id) : PUBLIC_CATEGORIES.includes(category);
    });
  }

  /** An event in one line. Nested data, such as every collector's share of a refund, is never shown. */
  cite({ position, date, stream, type, data }: RecordedEvent, amount?: Amount): CitedEvent {
    const summary = Object.entries(data)
      .filter(([name, value]) => typeof value !== 'object' && (this.isStaff || !STAFF_ONLY.includes(name)))
      .map(([name, value]) => `${name} ${String(value)}`)
      .join(', ');
    return { position, date, stream, type, summary, amount };
  }

  private async heldAmong(loanIds: readonly string[]): Promise<Set<string>> {
    if (this.caller.role !== 'lender') return new Set();
    const rows = await this.sql.query<{ id: string }>(
      'SELECT loan_id AS id FROM loans WHERE loan_id = ANY($1) AND lender_id = $2',
      [[...new Set(loanIds)], this.caller.party],
    );
    return new Set(rows.map(({ id }) => id));
  }
}
