import type { Command } from 'commander';
import type { Caller } from '../book/caller.js';
import { parseOptions, UsageError, viewpointOptions, type CliPlugin } from '../cli/cli.js';
import { viewpointQuerySchema, type ViewpointQuery } from '../event-log/viewpoint.js';
import { Documents, type Pdf } from './documents.js';
import { HALF_YEAR } from './rules/half-year.js';

interface Options {
  readonly out?: string;
}

type Draw = (documents: Documents, viewpoint: ViewpointQuery, caller: Caller) => Promise<Pdf>;

export const documentCommands: CliPlugin = (cli) => {
  const parent = cli.program.command('document').description('write a document as PDF, in French');

  const command = (usage: string, description: string): Command =>
    viewpointOptions(parent.command(usage))
      .description(description)
      .option('--out <file>', 'by default a file named after the document; - for standard output');

  const save = async ({ out, ...options }: Options, draw: Draw): Promise<void> => {
    const viewpoint = parseOptions(viewpointQuerySchema, options);
    const { content, fileName } = await cli.withApp(({ app, caller }) => draw(app.get(Documents), viewpoint, caller));
    await cli.deliver(content, out ?? fileName);
    if (out === undefined) await cli.print(`${fileName}\n`);
  };

  command('call-notice <call> <collector>', "the notice of a collector's part of a call").action(
    (callId: string, collectorId: string, options: Options) =>
      save(options, (documents, ...asked) => documents.callNotice({ callId, collectorId }, ...asked)),
  );

  command('surcharge-reminder <call> <collector>', 'the reminder of a late call and of its surcharge').action(
    (callId: string, collectorId: string, options: Options) =>
      save(options, (documents, ...asked) => documents.surchargeReminder({ callId, collectorId }, ...asked)),
  );

  command('schedule <loan>', "a household's deferral and repayment schedule").action(
    (loanId: string, options: Options) => save(options, (documents, ...asked) => documents.schedule(loanId, ...asked)),
  );

  command('committee-report <half-year>', "the monitoring committee's report, for example of 2004-H1").action(
    (half: string, options: Options) => {
      if (!HALF_YEAR.test(half)) throw new UsageError(`"${half}" is not a half-year such as 2004-H1`);
      return save(options, (documents, ...asked) => documents.committeeReport(half, ...asked));
    },
  );
};
