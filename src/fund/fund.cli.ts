import { QueryBus, type Query } from '@nestjs/cqrs';
import { Argument } from 'commander';
import { Book } from '../book/book.js';
import { forbidden, isParty, type Caller } from '../book/caller.js';
import { parseOptions, printReceipt, viewpointOptions, type CliPlugin } from '../cli/cli.js';
import { GetCollector } from '../collectors/collector.queries.js';
import { viewpointQuerySchema, type ViewpointQuery } from '../event-log/viewpoint.js';
import { ReopenGeneration } from '../generations/commands/reopen-generation.js';
import { GetExperience, GetGeneration } from '../generations/generation.queries.js';
import { yearParameter } from '../http/paging.js';
import { GetLoan } from '../loans/loan.queries.js';

type QueryOf = (id: string, viewpoint: ViewpointQuery, caller: Caller) => Query<unknown>;

const ofGeneration =
  (type: typeof GetGeneration | typeof GetExperience): QueryOf =>
  (year, viewpoint, caller) => {
    if (isParty(caller)) throw forbidden(`A ${caller.role} may not read a generation.`);
    return new type(parseOptions(yearParameter, year), viewpoint);
  };

const VIEWS = {
  loan: (id, viewpoint, caller) => new GetLoan(id, viewpoint, caller),
  collector: (id, viewpoint, caller) => new GetCollector(id, viewpoint, caller),
  generation: ofGeneration(GetGeneration),
  experience: ofGeneration(GetExperience),
} as const satisfies Record<string, QueryOf>;

export const fundCommands: CliPlugin = (cli) => {
  viewpointOptions(cli.program.command('show'))
    .description("print a loan, a collector, a generation or a generation's observed experience, as JSON")
    .addArgument(new Argument('<view>').choices(Object.keys(VIEWS)))
    .argument('<id>', 'its id, or the year')
    .action(async (view: keyof typeof VIEWS, id: string, options: unknown) => {
      const viewpoint = parseOptions(viewpointQuerySchema, options);
      await cli.withApp(async ({ app, caller }) => {
        const answer = await app.get(QueryBus).execute<unknown>(VIEWS[view](id, viewpoint, caller));
        await cli.print(`${JSON.stringify(answer, undefined, 2)}\n`);
      });
    });

  cli.program
    .command('reopen')
    .description('reopen a closed generation, so that the facts waiting for it are booked')
    .argument('<generation>')
    .requiredOption('--reason <text>', 'why, in words that an auditor will read')
    .option('--dry-run', 'write nothing')
    .action(async (year: string, { reason, dryRun }: { reason: string; dryRun?: boolean }) => {
      const input = { generation: parseOptions(yearParameter, year), reason };
      await cli.withApp(async ({ app, submission }) => {
        await printReceipt(cli, await app.get(Book).submit(ReopenGeneration, input, { ...submission, dryRun }));
      });
    });
};
