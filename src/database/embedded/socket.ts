import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import type { DataFolder } from './data-folder.js';

/** No TCP port is opened: the number only names the socket. */
export const PORT = 5432;
export const SOCKET_NAME = `.s.PGSQL.${PORT}`;

const LONGEST_SOCKET_PATH = 100;

export interface SocketFolder {
  readonly path: string;
  release(): void;
}

/** A path to the socket's folder that fits in a socket address: the cluster's own, or else a private link to it. */
export function socketFolder({ cluster }: DataFolder): SocketFolder {
  if (Buffer.byteLength(join(cluster, SOCKET_NAME)) <= LONGEST_SOCKET_PATH) {
    return { path: cluster, release: () => undefined };
  }
  const holder = mkdtempSync('/tmp/soutien-socket-');
  symlinkSync(cluster, join(holder, 'postgres'));
  return {
    path: join(holder, 'postgres'),
    release: () => {
      rmSync(holder, { recursive: true, force: true });
    },
  };
}

/** Whether any process listens on the cluster's socket. */
export function answers(folder: DataFolder): Promise<boolean> {
  const route = socketFolder(folder);
  return new Promise((resolve) => {
    const socket = connect(join(route.path, SOCKET_NAME));
    const settle = (listening: boolean) => (): void => {
      socket.destroy();
      route.release();
      resolve(listening);
    };
    socket.once('connect', settle(true)).once('error', settle(false));
  });
}
