import { Option, type Command } from 'commander';
import { parseOptions, UsageError, viewpointOptions, type Cli, type CliPlugin } from '../cli/cli.js';
import { check } from '../kernel/refusal.js';
import { snakeCase } from '../kernel/text.js';
import { diffCommand } from './differences/diff.cli.js';
import { explainQuerySchema, keysSchema, SUBJECT_NAMES, type SubjectName } from './explain.schemas.js';
import { Explainer } from './explainer.js';
import { SUBJECTS } from './subjects/subjects.js';

const EXAMPLES = `
Examples:
  soutien explain subsidy L0042 2003-06
  soutien explain surcharge 1999-annual-2001 C1 --known-at 4200
  soutien explain statement 1999 2004 subsidies --format json`;

export const explainCommands: CliPlugin = (cli) => {
  const explain = cli.program
    .command('explain')
    .description("show a figure's article, formula, parameters and supporting events")
    .addHelpText('after', EXAMPLES);
  for (const name of SUBJECT_NAMES) addSubject(cli, explain.command(name), name);
  diffCommand(cli);
};

function addSubject(cli: Cli, command: Command, subject: SubjectName): void {
  const { summary, keys, optionalKeys = [] } = SUBJECTS[subject];
  for (const key of keys) command.argument(`<${snakeCase(key)}>`);
  for (const key of optionalKeys) command.argument(`[${snakeCase(key)}]`);
  viewpointOptions(command)
    .description(summary.charAt(0).toLowerCase() + summary.slice(1))
    .option('--cursor <position>', 'list the supporting events beyond this position')
    .option('--limit <count>', 'supporting events to list: 100 by default, 1000 at most')
    .addOption(new Option('--format <format>', 'text by default').choices(['text', 'json']))
    .action(async () => {
      const { format, ...options } = command.opts<{ format?: string }>();
      const names = [...keys, ...optionalKeys];
      const given = Object.fromEntries(command.args.map((value, index) => [names[index] ?? '', value]));
      const checked = check(keysSchema.partial(), given);
      if ('problems' in checked) {
        const causes = checked.problems.map(({ field = '', message }) => `${snakeCase(field)} ${message}`);
        throw new UsageError(causes.join('; '));
      }
      const query = parseOptions(explainQuerySchema, { ...options, ...given });
      const figure = await cli.withApp(({ app, caller }) => app.get(Explainer).explain(subject, query, caller));
      await cli.print(format === 'json' ? `${JSON.stringify(figure, undefined, 2)}\n` : figure.text);
      if (figure.nextCursor) cli.note(`It rests on more events: add --cursor ${figure.nextCursor}`);
    });
}
