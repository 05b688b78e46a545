import { readdir } from 'node:fs/promises';
import { DataSource, type MigrationInterface } from 'typeorm';
import { Refusal } from '../kernel/refusal.js';

type Migration = new () => MigrationInterface;

const MIGRATION_LOCK = 19990222;

export async function loadMigrations(): Promise<Migration[]> {
  const files = await readdir(new URL('../../migrations/', import.meta.url));
  const names = files.flatMap((file) => /^(\d+-[\w-]+)\.[jt]s$/.exec(file)?.[1] ?? []).sort();
  const modules = await Promise.all(
    names.map((name) => import(`../../migrations/${name}.js`) as Promise<Record<string, Migration>>),
  );
  return modules.flatMap((module) => Object.values(module));
}

/** Brings the schema up to date in one transaction. Processes that start together take turns. */
export async function migrate(source: DataSource): Promise<DataSource> {
  const session = source.createQueryRunner();
  try {
    await session.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
    await refuseNewerSchema(source);
    await source.runMigrations({ transaction: 'all' });
    await session.query('SELECT pg_advisory_unlock($1)', [MIGRATION_LOCK]);
  } catch (error) {
    await session.release();
    await source.destroy();
    throw error;
  }
  await session.release();
  return source;
}

async function refuseNewerSchema(source: DataSource): Promise<void> {
  const [table] = await source.query<{ found: string | null }[]>("SELECT to_regclass('migrations') AS found");
  if (!table?.found) return;
  const known = new Set(source.migrations.map((migration) => migration.name ?? migration.constructor.name));
  const applied = await source.query<{ name: string }[]>('SELECT name FROM migrations');
  const unknown = applied.find(({ name }) => !known.has(name));
  if (unknown) {
    throw new Refusal('newer_book', `This book was written by a later Soutien (migration ${unknown.name}): upgrade.`);
  }
}
