import { Command } from 'commander';
import { cpus, totalmem } from 'node:os';
import { z } from 'zod';
import { parseOptions } from '../src/cli/cli.js';
import { integerSetting } from '../src/platform/config.js';
import { measureAppends } from './appends.js';
import {
  invent,
  measureAvailability,
  measureLife,
  measureThroughput,
  type Life,
  type Throughput,
} from './book-life.js';
import { measureCapital } from './capital.js';
import { median, repeat, type Pair } from './measuring.js';
import { Results } from './results.js';
import { Workbench } from './workbench.js';

const QUICK = { loans: 4000, repeats: 3, appendMs: 500 };
const FULL = { appendRepeats: 5, appendMs: 2000 };

const { quick, json, loans, repeats, books } = parseOptions(
  z.object({
    quick: z.boolean().default(false),
    json: z.boolean().default(false),
    loans: integerSetting(300_000, 100),
    repeats: integerSetting(3, 1),
    books: z.string().optional(),
  }),
  new Command('npm run bench --')
    .option('--quick', 'the throughput ratios alone, on a small book')
    .option('--json', 'end with the ratios as one line of JSON')
    .option('--loans <count>', 'the size of the large book; 300000 by default')
    .option('--repeats <count>', "how often each book's life is run; 3 by default")
    .option('--books <folder>', 'keep the invented books here, for the next run')
    .parse()
    .opts(),
);

const results = new Results();

async function addAppends(bench: Workbench, times: number, duration: number): Promise<void> {
  console.error('Appending...');
  const appends = await measureAppends(bench, times, duration);
  results.ratio('appendVsMessageDb16', 'appends a second, 16 writers, against Message DB', appends[16], { atLeast: 2 });
  results.ratio('appendVsMessageDb1', 'appends a second, 1 writer, against Message DB', appends[1], { atLeast: 0.8 });
}

function addThroughput(rounds: readonly Throughput[]): void {
  const pairs = (key: keyof Throughput): Pair[] => rounds.map((round) => round[key]);
  results.ratio('importVsCopy', 'events imported a second, against COPY', pairs('importVsCopy'), { atLeast: 0.5 });
  results.ratio('verifyVsScan', 'events verified a second, against a scan', pairs('verifyVsScan'), { atLeast: 0.7 });
}

function addScaling(rounds: readonly { small: Life; large: Life }[]): void {
  const scaled = (read: (life: Life) => number): Pair[] =>
    rounds.map(({ small, large }) => ({ figure: read(large), baseline: read(small) }));
  const runs = rounds.map(({ large: { steps } }) => ({
    figure: steps.run.ms / 1000,
    baseline: steps.import.ms / 1000,
  }));
  results.ratio('runVsImport', 'seconds to run the whole life, against importing it', runs, { atMost: 3 });
  for (const step of ['import', 'run', 'verify', 'rebuild'] as const) {
    const seconds = scaled(({ steps }) => steps[step].ms / 1000);
    const memory = scaled(({ steps }) => steps[step].peakMiB);
    results.ratio(`${step}TimeVsTenth`, `seconds to ${step}, against a tenth of the loans`, seconds, { atMost: 12 });
    results.ratio(`${step}MemoryVsTenth`, `peak MiB to ${step}, against a tenth`, memory, { atMost: 2 });
  }
  for (const [read, name] of [
    ['loan', 'loan'],
    ['statement', 'statement'],
    ['pastStatement', 'past statement'],
  ] as const) {
    const latencies = scaled(({ reads }) => reads[read]);
    results.ratio(`${read}P99VsTenth`, `p99 ms to read a ${name}, against a tenth`, latencies, { atMost: 2 });
  }
  const perSecond = Math.round(median(rounds.map(({ large }) => large.commands.perSecond)));
  const p99 = Math.round(median(rounds.map(({ large }) => large.commands.p99)));
  results.note(
    'commands',
    { perSecond, p99 },
    `Declarations over HTTP, 32 clients: ${perSecond} a second, p99 ${p99} ms.`,
  );
}

async function addFullSize(bench: Workbench): Promise<void> {
  console.error('Inventing the books...');
  const [small, large] = [
    await invent(books ?? bench.folder, Math.round(loans / 10)),
    await invent(books ?? bench.folder, loans),
  ];
  const lifeOf = (book: typeof small): Promise<Life> => {
    console.error(`The life of ${book.loans} loans...`);
    return measureLife(bench, book);
  };
  const rounds = await repeat(repeats, async () => ({ small: await lifeOf(small), large: await lifeOf(large) }));
  addThroughput(rounds.map((round) => round.large));
  addScaling(rounds);

  console.error('Reading during an import and a close...');
  for (const [work, reads] of Object.entries(await measureAvailability(bench, small))) {
    const outcome = `${reads.answered} answered, ${reads.failed} failed`;
    const times = `p99 ${reads.p99.toFixed(0)} ms, slowest ${reads.slowest.toFixed(0)} ms`;
    results.note(
      `${work}Availability`,
      reads,
      `Reads during the ${work} of ${small.loans} loans: ${outcome}, ${times}.`,
    );
  }
}

const bench = await Workbench.open();
try {
  const { smallMs, largeMs } = await measureCapital({ quick });
  if (quick) {
    await addAppends(bench, QUICK.repeats, QUICK.appendMs);
    console.error('Importing and verifying...');
    const book = await invent(books ?? bench.folder, QUICK.loans);
    addThroughput(await repeat(QUICK.repeats, () => measureThroughput(bench, book)));
  } else {
    await addAppends(bench, FULL.appendRepeats, FULL.appendMs);
    await addFullSize(bench);
  }
  const capital = [{ figure: largeMs, baseline: smallMs }];
  results.ratio('capitalVsTenth', 'ms to assess a loan tape, against a tenth of it', capital, { atMost: 12 });
} finally {
  await bench.close();
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
const machine = `${cpus().length} cores of ${cpus()[0]?.model ?? 'a processor'}, ${memory}, Node ${process.version}`;
console.log(`${quick ? QUICK.loans : loans} invented loans on ${machine}\n\n${results.toString()}`);
if (json) console.log(JSON.stringify(results.json));
