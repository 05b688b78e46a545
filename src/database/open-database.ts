import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { Refusal } from '../kernel/refusal.js';
import { Lease } from './embedded/lease.js';

export interface DatabaseChoice {
  /** An external PostgreSQL. When it is set, the data folder is left alone. */
  readonly databaseUrl?: string | undefined;
  readonly dataDir: string;
}

export interface OpenDatabase {
  readonly url: string;
  /** Call it once every connection is closed. The embedded server stops when its last user has called it. */
  close(): Promise<void>;
}

/** Gives a database that is ready for connections: the external one, or else the embedded one of the data folder. */
export async function openDatabase({ databaseUrl, dataDir }: DatabaseChoice): Promise<OpenDatabase> {
  if (!databaseUrl) return Lease.take(resolve(dataDir));
  if (!/^postgres(ql)?:\/\//.test(databaseUrl)) {
    throw new Refusal('invalid_configuration', 'DATABASE_URL must be a postgres:// or postgresql:// URL.');
  }
  return { url: databaseUrl, close: () => Promise.resolve() };
}

/** `$SOUTIEN_DATA`, else `soutien` in the user's XDG data folder. Blank means unset. */
export function defaultDataDir(environment: Readonly<Record<string, string | undefined>>): string {
  const { SOUTIEN_DATA: chosen, XDG_DATA_HOME: dataHome, HOME: home } = environment;
  if (chosen) return resolve(chosen);
  if (dataHome) return join(dataHome, 'soutien');
  if (home) return join(home, '.local/share/soutien');
  return join(homedir(), '.local/share/soutien');
}
