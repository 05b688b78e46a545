import { existsSync, lchownSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export interface Account {
  readonly uid: number;
  readonly gid: number;
}

const NOBODY: Account = { uid: 65534, gid: 65534 };

/** Where an embedded database keeps its files, and who they belong to. */
export class DataFolder {
  /** PostgreSQL's own folder. It also holds the socket, which is thus as private as the data. */
  readonly cluster: string;
  readonly passwordFile: string;
  readonly logFile: string;
  /** The same through every path that leads to this folder, and different for a copy of it. */
  readonly id: string;
  /** Who runs the server when it cannot be the current user: PostgreSQL refuses to run as root. */
  readonly account: Account | undefined;

  constructor(readonly path: string) {
    this.cluster = join(path, 'postgres');
    this.passwordFile = join(path, 'postgres.password');
    this.logFile = join(path, 'postgres.log');
    const { dev, ino } = statSync(path, { bigint: true });
    this.id = `soutien-${dev}-${ino}`;
    this.account = process.getuid?.() === 0 ? unprivilegedOwner([this.cluster, path]) : undefined;
  }

  static create(path: string): DataFolder {
    if (existsSync(path) && !statSync(path).isDirectory()) throw new Error('it is a file, not a folder.');
    mkdirSync(path, { recursive: true, mode: 0o700 });
    return new DataFolder(path);
  }

  /** Gives the server's account a file that root has made. */
  handOver(file: string): void {
    if (this.account) lchownSync(file, this.account.uid, this.account.gid);
  }
}

/** Root borrows the account that the data belongs to, so that its owner can still open it afterwards. */
function unprivilegedOwner(paths: readonly string[]): Account {
  const owner = paths.map((path) => statSync(path, { throwIfNoEntry: false })).find((stats) => stats?.uid);
  return owner ? { uid: owner.uid, gid: owner.gid } : NOBODY;
}
