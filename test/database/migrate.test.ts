import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { DataSource } from 'typeorm';
import { loadMigrations, migrate } from '../../src/database/migrate.js';
import { createTestDatabase, query } from '../support/database.js';

async function start(url) {
  const options = { driver: pg, extra: { connectionString: url }, migrations: await loadMigrations() };
  const source = await new DataSource({ type: 'postgres', installExtensions: false, ...options }).initialize();
  await (await migrate(source)).destroy();
}

describe('migrations', () => {
  it('are each applied once when processes start together', async () => {
    const url = await createTestDatabase();
    await Promise.all([start(url), start(url), start(url)]);
    const files = readdirSync(join(__dirname, '../../migrations')).sort();
    const applied = await query(url, 'SELECT timestamp FROM migrations ORDER BY id');
    expect(applied.map((row) => row.timestamp)).toEqual(files.map((file) => file.split('-')[0]));
  });

  it('refuse a book that a later version has migrated', async () => {
    const url = await createTestDatabase();
    await start(url);
    await query(url, "INSERT INTO migrations (timestamp, name) VALUES (9999999999999, 'Later9999999999999')");
    await expect(start(url)).rejects.toMatchObject({ code: 'newer_book' });
  });
});
