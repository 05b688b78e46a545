import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { writeInventedBook } from '../src/demo/book-files.js';
import { plainDate, type PlainDate } from '../src/kernel/dates.js';
import { Api, type Availability, type ReadLatencies } from './api.js';
import { copyMilliseconds, scanMilliseconds } from './baselines.js';
import type { Pair } from './measuring.js';
import { timeStep, type StepName, type StepResult } from './steps.js';
import type { Workbench } from './workbench.js';

const STEP_PROCESS = fileURLToPath(new URL('step-process.js', import.meta.url));
const SEED = 1;

export interface InventedBook {
  readonly loans: number;
  readonly folder: string;
  readonly until: PlainDate;
}

/** In events a second. */
export type Throughput = Readonly<Record<'importVsCopy' | 'verifyVsScan', Pair>>;

export interface Life extends Throughput {
  readonly steps: Readonly<Record<Exclude<StepName, 'chain'>, StepResult>>;
  readonly reads: ReadLatencies;
  readonly commands: { readonly perSecond: number; readonly p99: number };
}

/** A book that an earlier run left in the folder is used again. */
export async function invent(books: string, loans: number): Promise<InventedBook> {
  const folder = join(books, `book-${loans}`);
  const finished = `${folder}.until`;
  if (!existsSync(finished)) await writeFile(finished, await writeInventedBook(folder, loans, SEED));
  return { loans, folder, until: plainDate(await readFile(finished, 'utf8')) };
}

/** Import and chain verification against their baselines, in this process. */
export function measureThroughput(bench: Workbench, book: InventedBook): Promise<Throughput> {
  return bench.withDatabase(async (url) => ({
    importVsCopy: perSecond(await timeStep(url, 'import', book.folder), await copyMilliseconds(url, bench.folder)),
    verifyVsScan: perSecond(await timeStep(url, 'chain'), await scanMilliseconds(url)),
  }));
}

/** A book from its files to its last closure, each step in a process of its own. */
export function measureLife(bench: Workbench, book: InventedBook): Promise<Life> {
  return bench.withDatabase(async (url) => {
    const imported = await inOwnProcess(url, 'import', book.folder);
    const importVsCopy = perSecond(imported, await copyMilliseconds(url, bench.folder));
    const run = await inOwnProcess(url, 'run', book.until);
    const verify = await inOwnProcess(url, 'verify');
    const verifyVsScan = perSecond(await inOwnProcess(url, 'chain'), await scanMilliseconds(url));
    const reads = await Api.with(url, book.loans, (api) => api.reads());
    const rebuild = await inOwnProcess(url, 'rebuild');
    const commands = await Api.with(url, book.loans, (api) => api.commands());
    console.error(`  ${JSON.stringify({ importVsCopy, verifyVsScan, reads, commands })}`);
    return { importVsCopy, verifyVsScan, steps: { import: imported, run, verify, rebuild }, reads, commands };
  });
}

/** Reads through the API while another process imports the book, then closes five years with their year ends. */
export function measureAvailability(
  bench: Workbench,
  book: InventedBook,
): Promise<Record<'import' | 'close', Availability>> {
  return bench.withDatabase((url) =>
    Api.with(url, book.loans, async (api) => ({
      import: await api.during(inOwnProcess(url, 'import', book.folder)),
      close: await api.during(inOwnProcess(url, 'run', '2005-01-01')),
    })),
  );
}

function perSecond({ events, ms }: StepResult, baselineMs: number): Pair {
  return { figure: (events * 1000) / ms, baseline: (events * 1000) / baselineMs };
}

async function inOwnProcess(url: string, name: StepName, argument = ''): Promise<StepResult> {
  const { stdout } = await promisify(execFile)(process.execPath, [STEP_PROCESS, url, name, argument]);
  const result = JSON.parse(stdout) as StepResult;
  console.error(
    `  ${name}: ${(result.ms / 1000).toFixed(1)} s, ${result.peakMiB.toFixed(0)} MiB, ${result.events} events`,
  );
  return result;
}
