import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { getOrAdd } from '../kernel/collections.js';

/** Somewhere to run SQL: the pool, a snapshot or a write transaction. `bigint` comes back as a number, `date` as text. */
export interface Sql {
  query<Row = never>(text: string, values?: readonly unknown[]): Promise<Row[]>;
}

/** For a statement of the hot path whose plan cannot go stale: it is parsed once in each session. */
export interface Prepared {
  prepared<Row>(text: string, values: readonly unknown[]): Promise<Row[]>;
}

const statementNames = new Map<string, string>();

export function preparedStatement(text: string, values: readonly unknown[]): pg.QueryConfig {
  return { name: getOrAdd(statementNames, text, () => `soutien_${statementNames.size}`), text, values: [...values] };
}

type Parser = (text: string) => unknown;

const PARSERS: ReadonlyMap<number, Parser> = new Map<number, Parser>([
  [pg.types.builtins.DATE, (text) => text],
  [pg.types.builtins.INT8, Number],
]);

export const typeParsers: pg.CustomTypesConfig = {
  getTypeParser: (oid, format): Parser => PARSERS.get(oid) ?? (pg.types.getTypeParser(oid, format) as Parser),
};

/** One session, for a transaction. */
export class Connection implements Sql, Prepared {
  constructor(readonly client: pg.PoolClient) {}

  async query<Row = never>(text: string, values?: readonly unknown[]): Promise<Row[]> {
    return (await this.client.query(text, values as unknown[] | undefined)).rows as Row[];
  }

  async prepared<Row>(text: string, values: readonly unknown[]): Promise<Row[]> {
    return (await this.client.query(preparedStatement(text, values))).rows as Row[];
  }

  /** Sends lines in the text format of `COPY`; see `copyText`. */
  async copy(tableAndColumns: string, lines: string): Promise<void> {
    await pipeline(
      Readable.from([Buffer.from(lines)]),
      this.client.query(copyFrom(`COPY ${tableAndColumns} FROM STDIN`)),
    );
  }
}

const COPY_SPECIAL = /[\\\t\n\r]/g;
const HAS_COPY_SPECIAL = new RegExp(COPY_SPECIAL.source);
const COPY_ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

export function copyText(text: string): string {
  if (!HAS_COPY_SPECIAL.test(text)) return text;
  return text.replace(COPY_SPECIAL, (character) => COPY_ESCAPES[character] ?? character);
}

/**
 * Inserts many rows in one statement. Their keys are the table's columns; a missing key is NULL.
 * `tail` may hold an `ON CONFLICT` clause.
 */
export async function insertRows(sql: Sql, table: string, rows: readonly object[], tail = ''): Promise<void> {
  if (rows.length === 0) return;
  await sql.query(`INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1) ${tail}`, [
    JSON.stringify(rows),
  ]);
}

export function hasSqlState(error: unknown, state: string): boolean {
  return error instanceof pg.DatabaseError && error.code === state;
}
