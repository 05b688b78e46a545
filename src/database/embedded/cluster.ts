import { spawn, type SpawnOptions } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { findBinaries, SERVER_ENVIRONMENT } from './binaries.js';
import type { DataFolder } from './data-folder.js';

export const DATABASE_USER = 'soutien';

const INITDB_OPTIONS = [
  `--username=${DATABASE_USER}`,
  '--auth=scram-sha-256',
  '--pwfile=/dev/fd/3',
  '--encoding=UTF8',
  '--locale=C',
  '--locale-provider=builtin',
  '--builtin-locale=C.UTF-8',
  '--no-instructions',
];

/**
 * How to run a PostgreSQL program on a cluster. Under root, the server's account may not be allowed through the folders
 * above it. So the program enters the cluster before it drops its privileges, and names it by its working folder.
 */
export function within(cluster: string, { account }: DataFolder): { path: string; options: SpawnOptions } {
  return {
    path: account && process.platform === 'linux' ? '/proc/self/cwd' : cluster,
    options: { ...account, cwd: cluster, env: SERVER_ENVIRONMENT },
  };
}

/** Makes the cluster unless it exists. It gets its name once it is whole, so an interrupted attempt does no harm. */
export async function ensureCluster(folder: DataFolder): Promise<void> {
  if (fs.existsSync(folder.cluster)) {
    if (fs.existsSync(folder.passwordFile)) return;
    throw new Error('it has a postgres folder but no postgres.password: a partial copy, or not a Soutien database.');
  }
  for (const name of fs.readdirSync(folder.path).filter((entry) => entry.startsWith('postgres.draft-'))) {
    fs.rmSync(join(folder.path, name), { recursive: true, force: true, maxRetries: 10 });
  }
  const draft = fs.mkdtempSync(join(folder.path, 'postgres.draft-'));
  try {
    folder.handOver(draft);
    writePassword(folder);
    await initdb(draft, folder);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    throw error;
  }
  fs.renameSync(draft, folder.cluster);
  withFile(folder.path, fs.fsyncSync);
}

/** Root takes over a cluster that it has copied or unpacked, and whose files have thus become its own. */
export function adoptCluster(folder: DataFolder): void {
  if (!folder.account || fs.statSync(folder.cluster).uid !== 0) return;
  for (const name of fs.readdirSync(folder.cluster, { recursive: true, encoding: 'utf8' })) {
    folder.handOver(join(folder.cluster, name));
  }
  folder.handOver(folder.cluster);
}

function writePassword(folder: DataFolder): void {
  fs.rmSync(folder.passwordFile, { force: true });
  fs.writeFileSync(folder.passwordFile, randomBytes(32).toString('hex'), { mode: 0o600, flag: 'wx', flush: true });
  folder.handOver(folder.passwordFile);
}

async function initdb(cluster: string, folder: DataFolder): Promise<void> {
  const { path, options } = within(cluster, folder);
  const program = join(findBinaries(folder.account), 'initdb');
  const child = withFile(folder.passwordFile, (password) =>
    spawn(program, ['--pgdata', path, ...INITDB_OPTIONS], {
      ...options,
      stdio: ['ignore', 'ignore', 'pipe', password],
    }),
  );
  const [errors] = await Promise.all([child.stderr && text(child.stderr), once(child, 'close')]);
  if (child.exitCode !== 0) throw new Error(`it could not be created.\n${errors ?? ''}`);
}

function withFile<Result>(path: string, use: (descriptor: number) => Result): Result {
  const descriptor = fs.openSync(path, 'r');
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
