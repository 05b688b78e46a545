import type { Sql } from '../database/sql.js';
import { Loaded } from '../event-log/folding.js';
import { Loan } from './loan.aggregate.js';
import { unpackSnapshot } from './packed-snapshot.js';

export interface SnapshotRow {
  readonly id: string;
  readonly state: string;
}

export function loanOf({ id, state }: SnapshotRow): Loan {
  return new Loan(id, unpackSnapshot(state));
}

/** In no order. */
export function readSnapshots(sql: Sql, ids: readonly string[]): Promise<SnapshotRow[]> {
  return sql.query('SELECT loan_id AS id, state FROM loans WHERE loan_id = ANY($1)', [ids]);
}

/** Loans as they stand now, from their snapshots. An unknown id gives a loan that is not registered. */
export async function loadLoans(sql: Sql, ids: Iterable<string>): Promise<Loaded<string, Loan>> {
  const wanted = [...new Set(ids)];
  const rows = await readSnapshots(sql, wanted);
  const found = new Map(rows.map((row) => [row.id, loanOf(row)]));
  return new Loaded(new Map(wanted.map((id) => [id, found.get(id) ?? new Loan(id)])));
}
