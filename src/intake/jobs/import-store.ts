import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { Submission } from '../../book/book.js';
import { isParty, keyOwner, type Caller } from '../../book/caller.js';
import { once } from '../../book/idempotency.js';
import { Database } from '../../database/database.js';
import type { Sql } from '../../database/sql.js';
import { pageOf, type Page } from '../../http/paging.js';
import { Clock } from '../../kernel/clock.js';
import { notFound, Refusal, type Problem } from '../../kernel/refusal.js';
import type { ImportProgress, ImportSummary } from '../import-summary.js';
import type { ReadOptions } from '../read-options.js';
import type { OutputTable } from '../write-table.js';
import { FIRST_PROBLEMS, type ImportJob, type ImportListing, type ImportPageQuery } from './import-job.schemas.js';
import type { Upload } from './uploads.js';

const CHUNK_BYTES = 1024 * 1024;
const KEY_LOCKS = 19990211;
const WAITING_PER_PARTY = 50;
const KEPT_DAYS = 90;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** An import that a worker has taken. */
export interface Claimed {
  readonly id: string;
  readonly caller: Caller;
  readonly dryRun: boolean;
  readonly options: ReadOptions;
  readonly files: ImportListing['files'];
  /** This one included. */
  readonly attempts: number;
}

export interface Ending {
  readonly status: 'done' | 'refused' | 'failed';
  readonly summary?: ImportSummary;
  readonly error?: ImportListing['error'];
  readonly problems?: readonly Problem[];
  readonly rejectedRows?: OutputTable;
}

interface ListingRow extends Pick<ImportListing, 'id' | 'status' | 'dryRun' | 'files' | 'problemCount'> {
  readonly number: number;
  readonly caller: Caller;
  readonly submittedAt: Date;
  readonly finishedAt: Date | null;
  readonly progress: ImportProgress | null;
  readonly error: ImportListing['error'] | null;
}

const LISTING = `id, number, status, dry_run AS "dryRun", files, caller, submitted_at AS "submittedAt",
  finished_at AS "finishedAt", progress, error, problem_count AS "problemCount"`;

/** The party whose imports these are; null for staff, who see every one. */
function ownerOf(caller: Caller): string | null {
  return isParty(caller) ? JSON.stringify([caller.role, caller.party]) : null;
}

/** Imports sent over HTTP. Their files wait in PostgreSQL, where any worker finds them, and go once they are read. */
@Injectable()
export class ImportStore {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Gives the new import's id, or that of the first one sent with this idempotency key. */
  create(uploads: readonly Upload[], options: ReadOptions, submission: Submission): Promise<string> {
    const { caller, dryRun = false, idempotencyKey } = submission;
    const files = uploads.map(({ name, bytes, sha256 }) => ({ name, bytes, sha256 }));
    const key = { actor: keyOwner(caller), key: dryRun ? undefined : idempotencyKey, request: { files, options } };
    return this.transaction(async (sql) => {
      if (key.key) await sql.query('SELECT pg_advisory_xact_lock($1, hashtext($2))', [KEY_LOCKS, key.key]);
      return once(sql, key, async () => {
        await refuseBacklog(sql, caller);
        const id = randomUUID();
        await sql.query(
          `INSERT INTO imports (id, owner, dry_run, submitted_at, caller, options, files)
           VALUES ($1, $2, $3, $4, $5, $6, $7)`,
          [id, ownerOf(caller), dryRun, this.clock.now(), ...[caller, options, files].map(json)],
        );
        for (const [file, { path }] of uploads.entries()) {
          let number = 0;
          for await (const bytes of createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
            await sql.query('INSERT INTO import_chunks VALUES ($1, $2, $3, $4)', [id, file, number++, bytes]);
          }
        }
        return id;
      });
    });
  }

  /** The latest first. */
  async list(caller: Caller, { cursor, limit }: ImportPageQuery): Promise<Page<ImportListing>> {
    const rows = await this.database.query<ListingRow>(
      `SELECT ${LISTING} FROM imports WHERE ($1::text IS NULL OR owner = $1) AND ($2::bigint IS NULL OR number < $2)
       ORDER BY number DESC LIMIT $3`,
      [ownerOf(caller), cursor, limit + 1],
    );
    const { items, nextCursor } = pageOf(rows, limit, ({ number }) => String(number));
    return { items: items.map(listingOf), nextCursor };
  }

  async get(id: string, caller: Caller): Promise<ImportJob> {
    type Row = ListingRow & { options: ReadOptions; summary: ImportSummary | null };
    const row = await this.find<Row>(`${LISTING}, options, summary`, id, caller);
    const problems = row.problemCount > 0 ? (await this.problems(id, caller, { limit: FIRST_PROBLEMS })).items : [];
    return { ...listingOf(row), options: row.options, summary: row.summary ?? undefined, problems };
  }

  async problems(id: string, caller: Caller, { cursor = '0', limit }: ImportPageQuery): Promise<Page<Problem>> {
    await this.find('id', id, caller);
    const rows = await this.database.query<{ number: number; problem: Problem }>(
      'SELECT number, problem FROM import_problems WHERE import_id = $1 AND number > $2::bigint ORDER BY number LIMIT $3',
      [id, cursor, limit + 1],
    );
    const { items, nextCursor } = pageOf(rows, limit, ({ number }) => String(number));
    return { items: items.map(({ problem }) => problem), nextCursor };
  }

  async rejectedRows(id: string, caller: Caller): Promise<OutputTable> {
    const { rejected } = await this.find<{ rejected: OutputTable | null }>('rejected_rows AS rejected', id, caller);
    if (rejected) return rejected;
    throw new Refusal('no_rejected_rows', `The import ${id} has rejected no row.`, { kind: 'not-found' });
  }

  /** Takes the oldest import that has not ended. The caller must be the only one that runs imports. */
  async claimNext(): Promise<Claimed | undefined> {
    const [claimed] = await this.database.query<Claimed>(
      `UPDATE imports SET status = 'running', attempts = attempts + 1
       WHERE number = (SELECT min(number) FROM imports WHERE finished_at IS NULL)
       RETURNING id, caller, dry_run AS "dryRun", options, files, attempts`,
    );
    return claimed;
  }

  async hasUnfinished(): Promise<boolean> {
    return (await this.database.query('SELECT FROM imports WHERE finished_at IS NULL LIMIT 1')).length > 0;
  }

  async copyFile(id: string, file: number, path: string): Promise<void> {
    await writeFile(path, this.chunks(id, file), { mode: 0o600 });
  }

  async noteProgress(id: string, progress: ImportProgress): Promise<void> {
    await this.database.query('UPDATE imports SET progress = $2 WHERE id = $1 AND finished_at IS NULL', [
      id,
      json(progress),
    ]);
  }

  finish(id: string, { status, summary, error, problems = [], rejectedRows }: Ending): Promise<void> {
    return this.transaction(async (sql) => {
      const ended = await sql.query(
        `UPDATE imports SET status = $2, finished_at = $3, problem_count = $4, progress = NULL,
           summary = $5, error = $6, rejected_rows = $7
         WHERE id = $1 AND finished_at IS NULL RETURNING id`,
        [id, status, this.clock.now(), problems.length, ...[summary, error, rejectedRows].map(json)],
      );
      if (ended.length === 0) return;
      await sql.query(
        `INSERT INTO import_problems
         SELECT $1, number, problem::json FROM unnest($2::text[]) WITH ORDINALITY AS given (problem, number)`,
        [id, problems.map(json)],
      );
      await sql.query('DELETE FROM import_chunks WHERE import_id = $1', [id]);
    });
  }

  /** What an import recorded stays in the log; its report need not. */
  async forgetOld(): Promise<void> {
    await this.database.query('DELETE FROM imports WHERE finished_at < $1::timestamptz - make_interval(days => $2)', [
      this.clock.now(),
      KEPT_DAYS,
    ]);
  }

  private async *chunks(id: string, file: number): AsyncGenerator<Buffer> {
    for (let number = 0; ; number++) {
      const [chunk] = await this.database.query<{ bytes: Buffer }>(
        'SELECT bytes FROM import_chunks WHERE import_id = $1 AND file = $2 AND number = $3',
        [id, file, number],
      );
      if (!chunk) return;
      yield chunk.bytes;
    }
  }

  /** Another party's import is answered like one that does not exist. */
  private async find<Row>(columns: string, id: string, caller: Caller): Promise<Row> {
    const [row] = await this.database.query<Row>(
      `SELECT ${columns} FROM imports WHERE id = $1 AND ($2::text IS NULL OR owner = $2)`,
      [UUID.test(id) ? id : null, ownerOf(caller)],
    );
    if (row) return row;
    throw notFound('import', id);
  }

  private transaction<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result> {
    return this.database.withConnection(async (sql) => {
      await sql.query('BEGIN');
      const result = await work(sql);
      await sql.query('COMMIT');
      return result;
    });
  }
}

async function refuseBacklog(sql: Sql, caller: Caller): Promise<void> {
  const waiting = await sql.query('SELECT FROM imports WHERE owner = $1 AND finished_at IS NULL', [ownerOf(caller)]);
  if (waiting.length < WAITING_PER_PARTY) return;
  throw new Refusal('too_many_imports', `${waiting.length} of your imports are still waiting.`, { kind: 'too-many' });
}

function json(value: unknown): string | null {
  return value === undefined ? null : JSON.stringify(value);
}

function listingOf(row: ListingRow): ImportListing {
  const { id, status, dryRun, files, problemCount } = row;
  return {
    id,
    status,
    dryRun,
    files,
    submittedBy: row.caller.name,
    submittedAt: row.submittedAt.toISOString(),
    finishedAt: row.finishedAt?.toISOString(),
    progress: row.progress ?? undefined,
    error: row.error ?? undefined,
    problemCount,
  };
}
