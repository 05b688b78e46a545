import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const MAIN = fileURLToPath(new URL('../../src/cli/main.js', import.meta.url));
const KEPT_LOG = 4000;

/** No setting is passed on: the run must reach no real book, queue, second copy or mailbox. */
const environment = (databaseUrl: string): NodeJS.ProcessEnv => ({
  DATABASE_URL: databaseUrl,
  TMPDIR: process.env.TMPDIR,
});

/** Runs a command to its end, and gives what it printed. */
export async function command(databaseUrl: string, ...args: readonly string[]): Promise<string> {
  return (await promisify(execFile)(process.execPath, [MAIN, ...args], { env: environment(databaseUrl) })).stdout;
}

/** One `soutien serve`: an API and a worker. */
export class Server {
  /** Absent while it is down. */
  origin: string | undefined;
  /** The end of its log, if it ended without being killed. */
  crash: string | undefined;
  private child: ChildProcess | undefined;

  constructor(private readonly databaseUrl: string) {}

  async start(): Promise<void> {
    const child = spawn(process.execPath, [MAIN, 'serve', '--port', '0'], { env: environment(this.databaseUrl) });
    this.child = child;
    let [printed, log] = ['', ''];
    child.stderr.on('data', (text: Buffer) => (log = (log + text.toString()).slice(-KEPT_LOG)));
    this.origin = await new Promise<string>((resolve, reject) => {
      child.stdout.on('data', (text: Buffer) => {
        printed = (printed + text.toString()).slice(-KEPT_LOG);
        const origin = /serving (\S+) /.exec(printed)?.[1];
        if (origin) resolve(origin);
      });
      child.on('close', () => {
        if (!child.killed) [this.origin, this.crash] = [undefined, log];
        reject(new Error(`A server did not start:\n${log}`));
      });
    });
  }

  async kill(): Promise<void> {
    const { child } = this;
    this.origin = undefined;
    if (child?.exitCode === null && child.signalCode === null && child.kill('SIGKILL')) await once(child, 'exit');
  }
}
