import { setTimeout as sleep } from 'node:timers/promises';
import type { Receipt } from '../../src/book/receipt.js';
import type { Run } from '../../src/calendar/calendar.schemas.js';
import type { ImportJob } from '../../src/intake/jobs/import-job.schemas.js';
import type { Server } from './processes.js';
import type { Row, Step } from './workload.js';

const POLL_MS = 25;
const ASK_AGAIN_MS = 3000;
const REQUEST_MS = 30_000;
const STEP_MS = 300_000;
const WRITERS = 2;

/** A write whose answer arrived. It is never sent again, so its loss would show. */
export interface Acknowledgement {
  readonly row: Row;
  readonly receipt: Receipt;
}

/** A careful user: it repeats, under the same key, a request that got no answer. */
export class Client {
  readonly acknowledged: Acknowledgement[] = [];
  /** Requests that got no answer, or a 5xx. */
  repeats = 0;
  private turn = 0;
  private deadline = Infinity;

  /** A `patient` client never asks again for a job that was accepted: the queue must take it up by itself. */
  constructor(
    private readonly servers: readonly Server[],
    private readonly token: string,
    private readonly patient: boolean,
  ) {}

  async perform(step: Step, key: string): Promise<void> {
    this.deadline = performance.now() + STEP_MS;
    if (step.kind === 'import') return this.import(step.files, key);
    if (step.kind === 'run') return this.run(step.until);
    const rows = step.rows.values();
    const write = async (): Promise<void> => {
      for (const { kind, row } of rows) {
        const receipt = await this.send<Receipt>(`/v1/${kind}`, row, `${kind} ${String(row.reference)}`);
        this.acknowledged.push({ row, receipt });
      }
    };
    await Promise.all(Array.from({ length: WRITERS }, write));
  }

  async send<Answer>(path: string, body?: object, key?: string): Promise<Answer> {
    const isJson = body !== undefined && !(body instanceof FormData);
    const headers = {
      authorization: `Bearer ${this.token}`,
      ...(isJson && { 'content-type': 'application/json' }),
      ...(key !== undefined && { 'idempotency-key': key }),
    };
    const request = { method: body ? 'POST' : 'GET', headers, body: isJson ? JSON.stringify(body) : body };
    for (let attempt = 0; ; attempt++) {
      if (attempt > 0) await this.pause(path);
      const origin = this.servers[this.turn++ % this.servers.length]?.origin;
      if (!origin) continue;
      const answer = await fetch(origin + path, { ...request, signal: AbortSignal.timeout(REQUEST_MS) })
        .then(async (response) => ({ status: response.status, text: await response.text() }))
        .catch(() => undefined);
      if (answer && answer.status < 300) return JSON.parse(answer.text) as Answer;
      if (answer && answer.status < 500) throw new Error(`${path} answered ${answer.status}: ${answer.text}`);
      this.repeats++;
    }
  }

  private async import(files: Readonly<Record<string, string>>, key: string): Promise<void> {
    const form = new FormData();
    for (const [name, text] of Object.entries(files)) form.append('files', new Blob([text]), name);
    const job = await this.follow<ImportJob>('/v1/imports', form, key, ['queued', 'running']);
    // The answer to "failed" is to send the files again.
    if (job.status === 'failed') return this.import(files, `${key}+`);
    if (job.status !== 'done')
      throw new Error(`An import was refused: ${JSON.stringify(job.problems[0] ?? job.error)}`);
  }

  private async run(until: string): Promise<void> {
    const run = await this.follow<Run>('/v1/runs', { until }, undefined, ['waiting', 'running']);
    if (run.status !== 'done') throw new Error(`The run to ${until} did not end: ${JSON.stringify(run)}`);
  }

  private async follow<Job extends { id?: string; status: string }>(
    path: string,
    body: object,
    key: string | undefined,
    unfinished: readonly Job['status'][],
  ): Promise<Job> {
    const ids = new Set<string | undefined>();
    let askedAt = -Infinity;
    for (;;) {
      if (ids.size === 0 || (!this.patient && performance.now() - askedAt > ASK_AGAIN_MS)) {
        ids.add((await this.send<Job>(path, body, key)).id);
        askedAt = performance.now();
      }
      for (const id of ids) {
        const job = await this.send<Job>(`${path}/${id ?? ''}`);
        if (!unfinished.includes(job.status)) return job;
      }
      await this.pause(path);
    }
  }

  private async pause(path: string): Promise<void> {
    const crash = this.servers.find((server) => server.crash !== undefined)?.crash;
    if (crash !== undefined) throw new Error(`A server ended by itself:\n${crash}`);
    if (performance.now() > this.deadline) throw new Error(`${path} did not recover within ${STEP_MS / 1000} s`);
    await sleep(POLL_MS);
  }
}
