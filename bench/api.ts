import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { Tokens } from '../src/access/tokens.js';
import { GENERATIONS } from '../src/demo/invented-market.js';
import { addDays, plainDate } from '../src/kernel/dates.js';
import { Dice } from '../src/kernel/dice.js';
import { closedLoop, forMilliseconds, percentile } from './measuring.js';
import { OPERATOR, withApp } from './workbench.js';

const BIN = fileURLToPath(new URL('../../bin/soutien.js', import.meta.url));
const READS = { warmUp: 100, measured: 500 };
const COMMAND_CLIENTS = 32;
const COMMAND_MS = 5000;
const PROBE_PAUSE_MS = 50;

export type ReadLatencies = Readonly<Record<'loan' | 'statement' | 'pastStatement', number>>;

export interface Availability {
  readonly answered: number;
  readonly failed: number;
  readonly p99: number;
  readonly slowest: number;
}

/** A client of `soutien serve`, which runs in a process of its own. */
export class Api {
  private readonly agent = new Agent({ keepAlive: true });
  private readonly dice = new Dice(1);

  private constructor(
    private readonly origin: string,
    private readonly token: string,
    private readonly loans: number,
  ) {}

  /** The server takes no jobs, as in the production layout. */
  static async with<Result>(url: string, loans: number, work: (api: Api) => Promise<Result>): Promise<Result> {
    const { token } = await withApp(url, (app) => app.get(Tokens).create(OPERATOR));
    const server = spawn(process.execPath, [BIN, 'serve', '--port', '0', '--no-worker'], {
      env: { DATABASE_URL: url },
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const ended = once(server, 'exit');
    try {
      for await (const line of createInterface(server.stdout)) {
        const api = new Api(/http:\S+/.exec(line)?.[0] ?? '', token, loans);
        return await work(api);
      }
      throw new Error('The server did not start');
    } finally {
      server.kill();
      await ended;
    }
  }

  /** The p99 of each kind of read, one at a time. */
  async reads(): Promise<ReadLatencies> {
    const p99 = async (path: () => string): Promise<number> => {
      let left = READS.warmUp + READS.measured;
      const { latencies } = await closedLoop(
        1,
        () => left-- > 0,
        () => this.send(200, path()),
      );
      return percentile(latencies.slice(READS.warmUp), 0.99);
    };
    const pastDay = (): string => addDays(plainDate('2000-01-01'), this.dice.between(0, 8000));
    return {
      loan: await p99(() => `/v1/loans/${this.anyLoan()}`),
      statement: await p99(() => '/v1/reports/statement'),
      pastStatement: await p99(() => `/v1/reports/statement?asOf=${pastDay()}`),
    };
  }

  /** Declarations, each checked, appended, projected and answered with its loan. */
  async commands(): Promise<{ perSecond: number; p99: number }> {
    let count = 0;
    const { latencies, perSecond } = await closedLoop(COMMAND_CLIENTS, forMilliseconds(COMMAND_MS), () => {
      const declaration = { type: 'apl', amount: '100.00', date: addDays(plainDate('2030-01-01'), count++) };
      return this.send(201, `/v1/loans/${this.anyLoan()}/declarations`, declaration);
    });
    return { perSecond, p99: percentile(latencies, 0.99) };
  }

  /** Reads the statement and a page of loans, again and again, for as long as the work lasts. */
  async during(work: Promise<unknown>): Promise<Availability> {
    const state = { working: true };
    const done = work.finally(() => (state.working = false));
    const latencies: number[] = [];
    let failed = 0;
    while (state.working) {
      const start = performance.now();
      await this.send(200, latencies.length % 2 ? '/v1/loans?limit=20' : '/v1/reports/statement').catch(() => failed++);
      latencies.push(performance.now() - start);
      await Promise.race([done, new Promise((resolve) => setTimeout(resolve, PROBE_PAUSE_MS))]);
    }
    await done;
    const answered = latencies.length - failed;
    return { answered, failed, p99: percentile(latencies, 0.99), slowest: percentile(latencies, 1) };
  }

  private anyLoan(): string {
    const rank = this.dice.between(1, Math.floor(this.loans / GENERATIONS.length));
    return `L${this.dice.pick(GENERATIONS)}-${String(rank).padStart(6, '0')}`;
  }

  private send(expected: number, path: string, body?: object): Promise<void> {
    const headers = { authorization: `Bearer ${this.token}`, ...(body && { 'content-type': 'application/json' }) };
    return new Promise((resolve, reject) => {
      request(this.origin + path, { agent: this.agent, method: body ? 'POST' : 'GET', headers }, (response) => {
        response.resume().on('end', () => {
          if (response.statusCode === expected) resolve();
          else reject(new Error(`${path} answered ${response.statusCode ?? 'nothing'}`));
        });
      })
        .on('error', reject)
        .end(body && JSON.stringify(body));
    });
  }
}
