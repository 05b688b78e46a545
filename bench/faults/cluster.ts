import { readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { openDatabase, type OpenDatabase } from '../../src/database/open-database.js';
import { typeParsers } from '../../src/database/sql.js';

const POLL_MS = 50;
const RECOVERY_MS = 120_000;

/** A PostgreSQL of the run's own, with full durability. The lease that this process holds restarts it when it dies. */
export class Cluster {
  private constructor(
    private readonly folder: string,
    private readonly database: OpenDatabase,
  ) {}

  static async start(): Promise<Cluster> {
    const folder = await mkdtemp(join(tmpdir(), 'soutien-faults-'));
    return new Cluster(folder, await openDatabase({ dataDir: folder }));
  }

  urlOf(name: string): string {
    return Object.assign(new URL(this.database.url), { pathname: `/${name}` }).href;
  }

  async query<Row>(name: string, text: string): Promise<Row[]> {
    const session = new pg.Client({ connectionString: this.urlOf(name), types: typeParsers });
    await session.on('error', () => undefined).connect();
    try {
      return (await session.query(text)).rows as Row[];
    } finally {
      await session.end();
    }
  }

  /** Neither signal leaves time for a checkpoint. Resolves once a new server has recovered from its journal. */
  async crash(signal: 'SIGQUIT' | 'SIGKILL'): Promise<void> {
    const victim = this.readyServer();
    if (!victim) throw new Error('PostgreSQL is not running');
    process.kill(victim, signal);
    const deadline = performance.now() + RECOVERY_MS;
    while ((this.readyServer() ?? victim) === victim || !(await this.isLeased())) {
      if (performance.now() > deadline) throw new Error('PostgreSQL did not come back');
      await sleep(POLL_MS);
    }
  }

  async remove(): Promise<void> {
    await this.database.close();
    await rm(this.folder, { recursive: true, force: true });
  }

  /** The process id that the server wrote in this run's folder. */
  private readyServer(): number | undefined {
    try {
      const lines = readFileSync(join(this.folder, 'postgres/postmaster.pid'), 'utf8').split('\n');
      return lines[7]?.trim() === 'ready' ? Number(lines[0]) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Only a lease that is held again will notice the next crash. */
  private async isLeased(): Promise<boolean> {
    const leases = `SELECT 1 FROM pg_locks JOIN pg_stat_activity USING (pid)
      WHERE application_name = 'soutien-lease' AND locktype = 'advisory'`;
    return (await this.query('postgres', leases).catch(() => [])).length > 0;
  }
}
