import type { Command } from 'commander';
import { z } from 'zod';
import { Book } from '../book/book.js';
import { parseOptions, printReceipt, type Cli, type CliPlugin } from '../cli/cli.js';
import { knownAtField } from '../event-log/viewpoint.js';
import { dateField } from '../kernel/fields.js';
import { Refusal } from '../kernel/refusal.js';
import { assessmentText } from './assessment-text.js';
import type { Comparison } from './capital.schemas.js';
import { CapitalViews } from './capital.views.js';
import { AssessCapital } from './commands/assess-capital.js';
import { assessmentSchema } from './rules/assessment.schemas.js';

const output = { json: z.boolean().default(false), working: z.boolean().default(false) };
const assessOptions = z.object({ date: dateField, dryRun: z.boolean().optional(), ...output });
const readOptions = z.object({ date: dateField.optional(), knownAt: knownAtField.optional(), ...output });

const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

function dealCommand(capital: Command, name: string, description: string): Command {
  return capital.command(name).description(description).argument('<deal>', "the deal's id").option('--json', 'as JSON');
}

function readCommand(capital: Command, name: string, description: string): Command {
  return dealCommand(capital, name, description)
    .option('--date <date>', 'the reporting date; the latest by default')
    .option('--known-at <position|instant>', 'as known at this log position or ISO instant');
}

function addAssess(cli: Cli, capital: Command): void {
  dealCommand(capital, 'assess', "assess a securitisation's capital, and record the result")
    .requiredOption('--date <date>', 'the reporting date')
    .option('--working', 'show every step')
    .option('--dry-run', 'show the result without recording it')
    .addHelpText('after', '\nExample:\n  soutien capital assess RMBS-1 --date 2024-12-31')
    .action(async (dealId: string, options: unknown) => {
      const { date, dryRun, json, working } = parseOptions(assessOptions, options);
      await cli.withApp(async ({ app, submission }) => {
        const receipt = await app.get(Book).submit(AssessCapital, { dealId, date }, { ...submission, dryRun });
        if (json) return cli.print(asJson(receipt));
        await cli.print(`${assessmentText(dealId, assessmentSchema.parse(receipt.result), working)}\n`);
        return printReceipt(cli, receipt);
      });
    });
}

function addShow(cli: Cli, capital: Command): void {
  readCommand(capital, 'show', 'print a recorded assessment')
    .option('--working', 'show every step')
    .action(async (dealId: string, options: unknown) => {
      const { date, knownAt, json, working } = parseOptions(readOptions, options);
      await cli.withApp(async ({ app, caller }) => {
        const views = app.get(CapitalViews);
        const recorded = await views.assessment(dealId, date, await views.open({ knownAt }), caller);
        if (json) return cli.print(asJson(recorded));
        for (const warning of recorded.result.warnings) cli.note(`Warning: ${warning}`);
        return cli.print(assessmentText(dealId, recorded.result, working));
      });
    });
}

function verdict({ agrees, capital, difference = '' }: Comparison): string {
  return agrees ? 'the same.' : `${capital === undefined ? 'no result' : `capital ${capital}`}; ${difference}`;
}

function addReplay(cli: Cli, capital: Command): void {
  readCommand(capital, 'replay', 'recompute a recorded assessment, as known then and as known now').action(
    async (dealId: string, options: unknown) => {
      const { date, knownAt, json } = parseOptions(readOptions, options);
      await cli.withApp(async ({ app, caller }) => {
        const views = app.get(CapitalViews);
        const replay = await views.replay(dealId, date, await views.open({ knownAt }), caller);
        const { recorded, asKnownThen, asKnownNow } = replay;
        const text =
          `${dealId} on ${recorded.date}: capital ${recorded.capital}, recorded at position ${recorded.position}.\n` +
          `From the facts known then: ${verdict(asKnownThen)}\nFrom the facts known now: ${verdict(asKnownNow)}\n`;
        await cli.print(json ? asJson(replay) : text);
        if (!asKnownThen.agrees) throw new Refusal('replay_differs', 'The recorded assessment does not replay.');
      });
    },
  );
}

export const capitalCommands: CliPlugin = (cli) => {
  const capital = cli.program.command('capital').description('assess securitisations under the CRR');
  for (const add of [addAssess, addShow, addReplay]) add(cli, capital);
};
