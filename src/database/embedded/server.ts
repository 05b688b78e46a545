import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findBinaries } from './binaries.js';
import { adoptCluster, within } from './cluster.js';
import type { DataFolder } from './data-folder.js';
import { codeOf } from './failure.js';
import { answers, PORT, SOCKET_NAME } from './socket.js';

/** Durability is PostgreSQL's default, and is left so: a commit is on disk before it is acknowledged. */
const SETTINGS = {
  listen_addresses: '',
  port: PORT,
  unix_socket_directories: '.',
  unix_socket_permissions: '0700',
  max_connections: 200,
  shared_buffers: '256MB',
  work_mem: '32MB',
  maintenance_work_mem: '256MB',
  // Containers give /dev/shm too little room for a parallel join.
  dynamic_shared_memory_type: process.platform === 'linux' ? 'sysv' : 'posix',
  wal_buffers: '16MB',
  max_wal_size: '4GB',
  checkpoint_timeout: '15min',
  random_page_cost: 1.1,
  jit: 'off',
  log_checkpoints: 'off',
  // The log stays small, and holds no statement's text.
  log_min_error_statement: 'panic',
};

const POLL_MS = 10;
/** Recovery after a crash may have several gigabytes to replay. */
const PATIENCE_MS = 10 * 60_000;
const LOG_BYTES_KEPT = 5_000_000;

/** Waits until the folder's server takes connections, and tells if it had to start it. Call it under the folder lock. */
export async function ensureRunning(folder: DataFolder): Promise<boolean> {
  await waitUntil('start', () => {
    const server = runningServer(folder);
    return !server || server.ready;
  });
  if (isRunning(folder)) return false;
  await start(folder);
  return true;
}

export function isRunning(folder: DataFolder): boolean {
  return runningServer(folder) !== undefined;
}

/** A fast shutdown: open transactions roll back, and a checkpoint spares the next start any recovery. */
export async function stop(folder: DataFolder): Promise<void> {
  const server = runningServer(folder);
  if (!server) return;
  process.kill(server.pid, 'SIGINT');
  await waitUntil('stop', () => !isServerOf(folder, server.pid));
}

/** Reads `postmaster.pid`, which outlives a crash and travels with a copy: the process it names is checked. */
function runningServer(folder: DataFolder): { pid: number; ready: boolean } | undefined {
  const lines = readIfPresent(join(folder.cluster, 'postmaster.pid')).split('\n');
  const pid = Number(lines[0]);
  return pid > 0 && isServerOf(folder, pid) ? { pid, ready: lines[7]?.trim() === 'ready' } : undefined;
}

function isServerOf(folder: DataFolder, pid: number): boolean {
  const command =
    process.platform === 'linux'
      ? readIfPresent(`/proc/${pid}/cmdline`)
      : spawnSync('ps', ['-ww', '-o', 'command=', '-p', String(pid)], { encoding: 'utf8' }).stdout;
  return command.split(/[\0\s]/).includes(markOf(folder));
}

function markOf(folder: DataFolder): string {
  return `--cluster_name=${folder.id}`;
}

async function start(folder: DataFolder): Promise<void> {
  adoptCluster(folder);
  fs.chmodSync(folder.cluster, 0o700);
  const program = join(findBinaries(folder.account), 'postgres');
  await refuseUnseenServer(folder);
  // PostgreSQL trusts these files as long as any process has the number in them.
  for (const name of ['postmaster.pid', `${SOCKET_NAME}.lock`]) fs.rmSync(join(folder.cluster, name), { force: true });

  // The sessions of a killed server take a moment to notice, and PostgreSQL rightly waits for the last of them.
  for (let attempt = 1; ; attempt++) {
    const failure = await launch(program, folder);
    if (failure === undefined) return;
    if (attempt === 50 || !/still in use|already exists/.test(failure))
      throw new Error(`it did not start.\n${failure}`);
    await sleep(200);
  }
}

/** A server in another container has no process here, but answers on the socket. Two servers would ruin the data. */
async function refuseUnseenServer(folder: DataFolder): Promise<void> {
  if (await answers(folder)) {
    throw new Error('a server that this process cannot see is using it, perhaps in another container.');
  }
}

/** Gives what the server logged if it ended, or nothing once it is ready. */
async function launch(program: string, folder: DataFolder): Promise<string | undefined> {
  const { path, options } = within(folder.cluster, folder);
  const settings = Object.entries(SETTINGS).map(([name, value]) => `--${name}=${value}`);
  const log = openLog(folder);
  const logStart = fs.fstatSync(log).size;
  // Detached, so that Ctrl-C lets the application drain first, and the server can outlive it for other users.
  const child = spawn(program, ['-D', path, markOf(folder), ...settings], {
    ...options,
    detached: true,
    stdio: ['ignore', log, log],
  });
  fs.closeSync(log);
  await once(child, 'spawn');
  child.unref();
  const ended = (): boolean => child.exitCode !== null || child.signalCode !== null;
  await waitUntil('start', () => ended() || runningServer(folder)?.ready === true);
  return ended() ? fs.readFileSync(folder.logFile).subarray(logStart).toString() : undefined;
}

function openLog(folder: DataFolder): number {
  const { O_WRONLY, O_CREAT, O_APPEND, O_NOFOLLOW } = fs.constants;
  const size = fs.statSync(folder.logFile, { throwIfNoEntry: false })?.size ?? 0;
  if (size > LOG_BYTES_KEPT) fs.renameSync(folder.logFile, `${folder.logFile}.old`);
  const log = fs.openSync(folder.logFile, O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW, 0o600);
  folder.handOver(folder.logFile);
  return log;
}

async function waitUntil(action: 'start' | 'stop', done: () => boolean): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!done()) {
    if (performance.now() > deadline) throw new Error(`it is taking too long to ${action}; see postgres.log.`);
    await sleep(POLL_MS);
  }
}

function readIfPresent(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ESRCH') return '';
    throw error;
  }
}
