import { randomBytes } from 'node:crypto';
import pg from 'pg';

/** The URL of a new, empty database on the PostgreSQL that the global setup started. */
export async function createTestDatabase(): Promise<string> {
  const url = new URL(process.env.SOUTIEN_TEST_SERVER);
  const name = `test_${randomBytes(8).toString('hex')}`;
  await query(url.href, `CREATE DATABASE ${name} STRATEGY wal_log`);
  url.pathname = `/${name}`;
  return url.href;
}

/** Runs one statement in a session of its own. */
export async function query(url: string, text: string, values?: unknown[]) {
  const client = new pg.Client(url).on('error', () => undefined);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}
