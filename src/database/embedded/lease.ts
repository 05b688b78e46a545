import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { DATABASE_USER, ensureCluster } from './cluster.js';
import { DataFolder } from './data-folder.js';
import { codeOf, unavailable } from './failure.js';
import { withFolderLock } from './folder-lock.js';
import { ensureRunning, isRunning, stop } from './server.js';
import { PORT, socketFolder, type SocketFolder } from './socket.js';
import { postWatchdog } from './watchdog.js';

/** Every user holds this advisory lock shared, so whoever can hold it alone is the last. A killed user holds none. */
const USERS_LOCK = 19990223;
/** The answer of a server that is recovering from the crash of one of its processes. */
const CANNOT_CONNECT_NOW = '57P03';
const RETRY_DELAY_MS = 250;

/** One process's use of the embedded server, which runs as long as it has a user. */
export class Lease {
  private readonly socket: SocketFolder;
  private session: pg.Client | undefined;
  private dismissWatchdog: (() => void) | undefined;
  private closing: Promise<void> | undefined;
  private password = '';

  private constructor(private readonly folder: DataFolder) {
    this.socket = socketFolder(folder);
  }

  /** Creates the database if there is none, and starts its server unless another process has. */
  static async take(dataDir: string): Promise<Lease> {
    let lease: Lease | undefined;
    try {
      if (process.platform === 'win32') throw new Error('it needs Linux, WSL or macOS.');
      lease = new Lease(DataFolder.create(dataDir));
      await lease.open();
      return lease;
    } catch (error) {
      await lease?.close().catch(() => undefined);
      throw unavailable(dataDir, error);
    }
  }

  /** Leaves in the name of a process that ended without doing so. */
  static async abandon(dataDir: string): Promise<void> {
    await new Lease(new DataFolder(dataDir)).close();
  }

  get url(): string {
    const host = encodeURIComponent(this.socket.path);
    return `postgresql://${DATABASE_USER}:${this.password}@localhost:${PORT}/postgres?host=${host}&sslmode=disable`;
  }

  close(): Promise<void> {
    this.closing ??= withFolderLock(this.folder, () => this.leave()).finally(() => {
      this.dismissWatchdog?.();
      this.socket.release();
    });
    return this.closing;
  }

  private async open(): Promise<void> {
    this.dismissWatchdog = postWatchdog(this.folder.path);
    await withFolderLock(this.folder, async () => {
      await ensureCluster(this.folder);
      await this.join();
    });
  }

  private async join(): Promise<void> {
    const started = await ensureRunning(this.folder);
    const session = await this.connect().catch(async (error: unknown) => {
      if (started) await stop(this.folder);
      throw error;
    });
    await session.query('SELECT pg_advisory_lock_shared($1)', [USERS_LOCK]);
    this.session = session.once('end', () => {
      this.session = undefined;
      void this.rejoin();
    });
  }

  /** The server died under this process. Bring it back, at the same address, so that the pools find it again. */
  private async rejoin(): Promise<void> {
    const wanted = (): boolean => !this.closing && !this.session && existsSync(this.folder.passwordFile);
    while (wanted()) {
      await sleep(RETRY_DELAY_MS);
      // Until this works, the application's own queries fail and say so.
      await withFolderLock(this.folder, async () => (wanted() ? this.join() : undefined)).catch(() => undefined);
    }
  }

  private async leave(): Promise<void> {
    await this.session?.end();
    if (isRunning(this.folder) && (await this.isDeserted())) await stop(this.folder);
  }

  private async isDeserted(): Promise<boolean> {
    const session = await this.connect();
    try {
      const { rows } = await session.query<{ alone: boolean }>('SELECT pg_try_advisory_xact_lock($1) AS alone', [
        USERS_LOCK,
      ]);
      return rows[0]?.alone === true;
    } finally {
      await session.end();
    }
  }

  private async connect(): Promise<pg.Client> {
    this.password = readFileSync(this.folder.passwordFile, 'utf8').trim();
    for (;;) {
      const session = new pg.Client({ connectionString: this.url, application_name: 'soutien-lease' });
      try {
        // A lost session also ends, which is where it is dealt with.
        await session.on('error', () => undefined).connect();
        return session;
      } catch (error) {
        if (codeOf(error) !== CANNOT_CONNECT_NOW) throw error;
        await sleep(RETRY_DELAY_MS);
      }
    }
  }
}
