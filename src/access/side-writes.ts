import { Injectable } from '@nestjs/common';
import type { Submission } from '../book/book.js';
import { keyOwner } from '../book/caller.js';
import { once } from '../book/idempotency.js';
import type { Receipt } from '../book/receipt.js';
import { Database } from '../database/database.js';
import type { Sql } from '../database/sql.js';

const KEY_LOCKS = 19990205;

/** Writes to tables beside the log. They do not take its lock: revoking a token must not wait for an import. */
@Injectable()
export class SideWrites {
  constructor(private readonly database: Database) {}

  /** The result is kept for repeats of the idempotency key, so it must hold no secret. */
  submit<Result>(
    request: { readonly cause: string; readonly input?: unknown },
    { caller, idempotencyKey, dryRun = false }: Submission,
    work: (sql: Sql) => Promise<{ result: Result; changed: boolean; warnings?: string[] }>,
  ): Promise<Receipt & { result: Result }> {
    const key = { actor: keyOwner(caller), key: dryRun ? undefined : idempotencyKey, request };
    return this.database.withConnection(async (sql) => {
      await sql.query('BEGIN');
      if (key.key) await sql.query('SELECT pg_advisory_xact_lock($1, hashtext($2))', [KEY_LOCKS, key.key]);
      const receipt = await once(sql, key, async (): Promise<Receipt & { result: Result }> => {
        const { result, changed, warnings = [] } = await work(sql);
        return { status: changed ? 'recorded' : 'unchanged', dryRun, events: [], warnings, result };
      });
      await sql.query(dryRun ? 'ROLLBACK' : 'COMMIT');
      return receipt;
    });
  }
}
