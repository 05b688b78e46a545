import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DataFolder } from './data-folder.js';
import { codeOf } from './failure.js';

type Release = () => unknown;

const PATIENCE_MS = 15 * 60_000;
/** macOS's flag for `flock` on open, which Node does not name. */
const O_EXLOCK = 0x20;

/** Processes take turns to start, join and stop a folder's server. The kernel frees the turn of one that is killed. */
export async function withFolderLock<Result>(folder: DataFolder, work: () => Promise<Result>): Promise<Result> {
  const release = await acquire(folder);
  try {
    return await work();
  } finally {
    await release();
  }
}

async function acquire(folder: DataFolder): Promise<Release> {
  const deadline = performance.now() + PATIENCE_MS;
  while (performance.now() < deadline) {
    try {
      return await (process.platform === 'linux' ? bindAbstractSocket(folder.id) : openLocked(folder.path));
    } catch (error) {
      if (codeOf(error) !== 'EADDRINUSE' && codeOf(error) !== 'EAGAIN') throw error;
      await sleep(20);
    }
  }
  throw new Error('another process has been starting or stopping it for too long.');
}

/** Node has no `flock`; a name in Linux's abstract socket namespace is as exclusive, and leaves no file behind. */
function bindAbstractSocket(name: string): Promise<Release> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy());
    server.once('error', reject).listen({ path: `\0${name}`, exclusive: true }, () => {
      resolve(() => server.close());
    });
  });
}

async function openLocked(path: string): Promise<Release> {
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK);
  return () => file.close();
}
