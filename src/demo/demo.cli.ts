import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { join } from 'node:path';
import { z } from 'zod';
import { Tokens } from '../access/tokens.js';
import { Book } from '../book/book.js';
import { runUntil } from '../calendar/calendar.cli.js';
import { AssessCapital } from '../capital/commands/assess-capital.js';
import { parseOptions, type Session } from '../cli/cli.js';
import { addressOptions, addressSchema, listen, stopSignal, withServer, type Address } from '../cli/serve.cli.js';
import type { Terminal } from '../cli/terminal.js';
import { defaultDataDir } from '../database/open-database.js';
import { Importer } from '../intake/importer.js';
import { yearEnd, yearOf } from '../kernel/dates.js';
import { dateField } from '../kernel/fields.js';
import { Refusal } from '../kernel/refusal.js';
import { Config, integerSetting } from '../platform/config.js';
import { Queues } from '../platform/queues.js';
import { renderReport } from '../reports/render-report.js';
import { Reports } from '../reports/reports.js';
import { writeInventedBook } from './book-files.js';
import { INVENTED_DEAL, writeInventedExtras } from './invented-extras.js';

const DEFAULT_LOANS = 500;
const MOST_LOANS = 1_000_000;

const optionsSchema = addressSchema.extend({
  loans: integerSetting(DEFAULT_LOANS, 1).refine((loans) => loans <= MOST_LOANS, `must be at most ${MOST_LOANS}`),
  seed: integerSetting(1).refine((seed) => seed < 2 ** 31, 'must be below 2147483648'),
  until: dateField.optional(),
  serve: z.boolean(),
});
type Options = z.infer<typeof optionsSchema>;

export function demoCommands(terminal: Terminal): void {
  addressOptions(terminal.program.command('demo'))
    .description('invent a book, run its whole life, print its statement and serve it')
    .option('--loans <count>', `${DEFAULT_LOANS} by default`)
    .option('--seed <number>', 'the same seed gives the same book; 1 by default')
    .option('--until <date>', 'stop on this day, to try a year end or a forecast')
    .option('--no-serve', 'end after the statement')
    .addHelpText(
      'after',
      '\nThe demo keeps its own database in demo/ below the data folder, and never opens your book.',
    )
    .action(async (given: { port?: string }) => {
      const options = parseOptions(optionsSchema, given);
      const name = [options.loans, options.seed, options.until ?? []].flat().join('-');
      const folder = join(terminal.dataOption ?? defaultDataDir(terminal.env), 'demo', name);
      const demonstrate = async (app: NestFastifyApplication): Promise<void> => {
        const session: Session = { app, caller: DEMO_ADMIN, submission: { caller: DEMO_ADMIN, patient: true } };
        await play(terminal, session, join(folder, 'files'), options);
        if (options.serve) await serve(terminal, app, options, given.port === undefined);
      };
      // No setting is passed on: invented events must reach no real queue, second copy or mailbox.
      await terminal.withDatabase(
        ({ databaseUrl }) => withServer(terminal, new Config(databaseUrl, {}), demonstrate, true),
        folder,
      );
    });
}

const DEMO_ADMIN = { name: 'demo', role: 'admin' } as const;

async function play(terminal: Terminal, session: Session, files: string, options: Options): Promise<void> {
  const { app, caller, submission } = session;
  terminal.note(`Inventing a book of ${options.loans} loans in ${files}`);
  const lastClosure = await writeInventedBook(files, options.loans, options.seed);
  await writeInventedExtras(files, options.loans, options.seed);
  await app.get(Importer).import([files], submission, {
    onProgress: ({ phase, done, total }) => {
      terminal.progress().update(`${phase}: ${done} rows`, total ? done / total : undefined);
    },
  });
  await app.get(Book).submit(AssessCapital, INVENTED_DEAL, submission);
  const until = options.until ?? yearEnd(yearOf(lastClosure));
  terminal.note(`Closing every day up to ${until}`);
  await runUntil(terminal, session, until);
  const statement = await app.get(Reports).read('statement', {}, caller);
  await terminal.print(await renderReport(statement, { format: 'table', locale: 'en' }));
  await terminal.print('\nEvery loan, collector and rate of this book is invented.\n');
}

async function serve(
  terminal: Terminal,
  app: NestFastifyApplication,
  address: Address,
  anyPort: boolean,
): Promise<void> {
  const stopped = stopSignal();
  const url = await listen(app, address).catch((error: unknown) => {
    if (anyPort && error instanceof Refusal) return listen(app, { ...address, port: 0 });
    throw error;
  });
  await app.get(Queues).workAll();
  const { token } = await app.get(Tokens).create(DEMO_ADMIN);
  await terminal.print(
    `API documentation: ${url}/docs\nConsole, signed in (Ctrl+C stops it): ${url}/#token=${token}\n`,
  );
  await stopped;
}
