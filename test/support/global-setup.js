import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { bundleCommandIfNeeded } from '../../scripts/bundle.js';
import { compileChanges } from '../../scripts/compile.js';

/** Builds dist/ for the tests that spawn the command, then starts the PostgreSQL that this run's tests share. */
export default async function setUp() {
  await compileChanges();
  await bundleCommandIfNeeded();
  const { openDatabase } = await import('../../dist/src/database/open-database.js');
  const dataDir = await mkdtemp(join(tmpdir(), 'soutien-test-'));
  const database = await openDatabase({ dataDir });
  process.env.SOUTIEN_TEST_SERVER = database.url;
  globalThis.stopTestServer = async () => {
    await database.close();
    await rm(dataDir, { recursive: true, force: true });
  };

  // This data is thrown away, so it need not survive a power cut.
  const client = new pg.Client(database.url);
  await client.connect();
  await client.query('ALTER SYSTEM SET fsync = off');
  await client.query('ALTER SYSTEM SET full_page_writes = off');
  await client.query('SELECT pg_reload_conf()');
  await client.end();
}
