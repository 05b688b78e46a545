import { Book } from '../book/book.js';
import { forbidden, OPERATORS } from '../book/caller.js';
import { parseOptions, printReceipt, type Cli, type CliPlugin, type Session } from '../cli/cli.js';
import { daysBetween, type PlainDate } from '../kernel/dates.js';
import { Refusal } from '../kernel/refusal.js';
import { textTable } from '../kernel/text.js';
import { runRequestSchema, type Run } from './calendar.schemas.js';
import { DailyClose, type Stretch } from './daily-close.js';
import { GoLive } from './go-live.js';
import { rehearse } from './rehearsal.js';
import { Runs } from './runs.js';

export const calendarCommands: CliPlugin = (cli) => {
  cli.program
    .command('run')
    .description('close every day up to and including a date')
    .requiredOption('--until <date>', 'the last day to close')
    .option('--dry-run', 'show what would be booked, and write nothing')
    .addHelpText(
      'after',
      '\nA closed day is never opened again. A missing input stops the run before the day that needs it.',
    )
    .action(async (options: { until: string; dryRun?: boolean }) => {
      const { until } = parseOptions(runRequestSchema, { until: options.until });
      await cli.withApp(async (session) => {
        const { app, caller } = session;
        if (!OPERATORS.includes(caller.role)) throw forbidden(`The ${caller.role} role may not close days.`);
        if (options.dryRun) return printRehearsal(cli, await rehearse(app.get(DailyClose), until, caller.name));
        const closed = await runUntil(cli, session, until);
        return cli.print(closed ? `Closed up to ${closed}.\n` : `The book has nothing to close up to ${until}.\n`);
      });
    });

  cli.program
    .command('go-live')
    .description('from now on, close days by the clock and ask a second person for sensitive changes')
    .option('--dry-run', 'write nothing')
    .action(({ dryRun }: { dryRun?: boolean }) =>
      cli.withApp(async ({ app, caller, submission }) => {
        if (caller.role !== 'admin') throw forbidden('Only an admin may put the book live.');
        await printReceipt(cli, await app.get(Book).submit(GoLive, {}, { ...submission, dryRun }));
      }),
    );
};

/** Runs with a progress bar, and gives the last closed day. */
export async function runUntil(cli: Cli, { app, caller }: Session, until: PlainDate): Promise<PlainDate | undefined> {
  let first: PlainDate | undefined;
  const { closedUntil, stop } = await app.get(Runs).until(until, caller.name, ({ next }: Stretch) => {
    if (!next || next.day > until) return;
    first ??= next.day;
    cli.progress().update(`${next.day} ${next.step}`, daysBetween(first, next.day) / (daysBetween(first, until) + 1));
  });
  refuseStop(stop);
  return closedUntil;
}

async function printRehearsal(cli: Cli, { rehearsal, stop }: Run): Promise<void> {
  const rows = (rehearsal?.counts ?? []).map(({ type, events, amount }) => [type, events, amount]);
  const columns = [{ header: 'would book' }, { header: 'events', right: true }, { header: 'amount', right: true }];
  await cli.print(textTable(columns, rows));
  refuseStop(stop);
}

function refuseStop(stop: Run['stop']): void {
  if (stop) throw new Refusal('run_stopped', `${stop.message} Supply it, then run again.`);
}
