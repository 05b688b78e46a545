import type { Sql } from '../../database/sql.js';
import type { EventSource } from '../../event-log/aggregate.js';
import { bounds, readStreams, type Viewpoint } from '../../event-log/reading.js';
import { getOrAdd } from '../../kernel/collections.js';
import type { PlainDate } from '../../kernel/dates.js';
import type { Entry, Grant, History, LoanKey } from '../rules/history.js';
import { GuaranteedLoan } from './guaranteed-loan.aggregate.js';
import type { Category, Scheme } from './scheme.js';
import { keyOfStream, loanStream, streamRange } from './streams.js';

/** The books as they stand on a date. */
export interface Reading extends Viewpoint {
  readonly sql: Sql;
  readonly asOf: PlainDate;
}

/** How many loans are held in memory while a book is read. */
export const LOANS_A_BATCH = 500;

/** Loads loans with one query. The answer gives the same aggregate each time that it is asked for a loan. */
export async function loadLoans<LoanGrant extends Grant, LoanEntry extends Entry>(
  sql: Sql,
  scheme: Scheme<LoanGrant, LoanEntry>,
  keys: readonly LoanKey[],
  knownAt?: number,
): Promise<(key: LoanKey) => GuaranteedLoan<LoanGrant, LoanEntry>> {
  const loans = new Map<string, GuaranteedLoan<LoanGrant, LoanEntry>>();
  const loanOf = (key: LoanKey): GuaranteedLoan<LoanGrant, LoanEntry> =>
    getOrAdd(loans, loanStream(scheme.category, key), () => new GuaranteedLoan(scheme, key));
  keys.forEach(loanOf);
  for (const event of await readStreams(sql, [...loans.keys()], { knownAt })) {
    const loan: EventSource | undefined = loans.get(event.stream);
    loan?.apply(event, true);
  }
  return loanOf;
}

export async function readHistory<LoanGrant extends Grant, LoanEntry extends Entry>(
  { sql, asOf, knownAt }: Reading,
  scheme: Scheme<LoanGrant, LoanEntry>,
  key: LoanKey,
): Promise<History<LoanGrant, LoanEntry> | undefined> {
  return (await loadLoans(sql, scheme, [key], knownAt))(key).historyOn(asOf);
}

/** Which loans to read: one lender's or all, after a cursor or from the first. */
export interface Span {
  readonly lenderId?: string;
  readonly cursor?: string;
}

/** Loans in the order of their streams. */
export async function* scanHistories<LoanGrant extends Grant, LoanEntry extends Entry>(
  reading: Reading,
  scheme: Scheme<LoanGrant, LoanEntry>,
  { lenderId, cursor = '' }: Span,
): AsyncGenerator<History<LoanGrant, LoanEntry>> {
  const { sql, asOf, knownAt } = reading;
  const range = streamRange(scheme.category, lenderId);
  for (let after: string | undefined = `${scheme.category}-${cursor}`; after !== undefined;) {
    const streams: { stream: string }[] = await sql.query(
      `SELECT stream FROM events WHERE stream >= $1 AND stream < $2 AND stream > $3 AND version = 1 AND position <= $4
       ORDER BY stream LIMIT ${LOANS_A_BATCH}`,
      [...range, after, bounds(reading)[1]],
    );
    const keys = streams.map(({ stream }) => keyOfStream(stream));
    const loanOf = await loadLoans(sql, scheme, keys, knownAt);
    yield* keys.flatMap((key) => loanOf(key).historyOn(asOf) ?? []);
    after = streams[LOANS_A_BATCH - 1]?.stream;
  }
}

/** The lenders that ever recorded a loan in a scheme, found by skipping from one to the next in the stream index. */
export async function lendersIn(sql: Sql, category: Category): Promise<string[]> {
  const [first, before] = streamRange(category);
  const lenders: string[] = [];
  for (let from = first; ;) {
    const [next] = await sql.query<{ stream: string }>(
      'SELECT stream FROM events WHERE stream >= $1 AND stream < $2 ORDER BY stream LIMIT 1',
      [from, before],
    );
    if (!next) return lenders;
    const { lenderId } = keyOfStream(next.stream);
    lenders.push(lenderId);
    [, from] = streamRange(category, lenderId);
  }
}
