import { parse as parsePath } from 'node:path';
import { z } from 'zod';
import { requireRole, STAFF } from '../book/caller.js';
import { collect, parseOptions, type Cli, type CliPlugin } from '../cli/cli.js';
import { readJson } from '../cli/read-json.js';
import { check, parse, Refusal } from '../kernel/refusal.js';
import { forecastText } from './forecast-text.js';
import { Forecaster } from './forecaster.js';
import { readFacts } from './read-facts.js';
import { forecastRequestSchema, scenarioSchema, type Scenario } from './scenario.schemas.js';

const optionsSchema = forecastRequestSchema.omit({ scenarios: true }).extend({
  facts: z.array(z.string()).optional(),
  drawing: z.boolean(),
  format: z.enum(['table', 'json'], { error: 'must be table or json' }),
  out: z.string().optional(),
});

const wholeNumber = (text: string): number | string => (/^\d+$/.test(text) ? Number(text) : text);

export const forecastCommands: CliPlugin = (cli) => {
  cli.program
    .command('forecast')
    .description('carry the book forward under scenarios, writing nothing')
    .argument(
      '[scenario...]',
      "JSON files, each with one scenario; - for standard input (default: the book's hypotheses)",
    )
    .option('--from <date>', 'start from this closed day, leaving out facts dated later (default: the last closed day)')
    .option('--until <date>', 'the last day (default: when every generation has closed)')
    .option('--known-at <position|instant>', 'start from the book as known at this log position or ISO instant')
    .option('--draws <n>', 'runs of each scenario (default: 50)', wholeNumber)
    .option('--seed <n>', 'the same seed gives the same answer (default: 1)', wholeNumber)
    .option('--sample-loans <n>', 'play a larger book on a sample of this size (default: 2000)', wholeNumber)
    .option('--facts <path>', 'a file or folder of later facts, added to every scenario; may be repeated', collect)
    .option('--no-drawing', 'draw no episode or prepayment: play the facts alone')
    .option('--format <format>', 'table or json', 'table')
    .option('--out <file>', 'write to a file')
    .action(async (files: string[], options: unknown) => {
      const { facts, drawing, format, out, ...settings } = parseOptions(optionsSchema, options);
      const given: Scenario[] = [];
      for (const file of files) given.push(await readScenario(file));
      const scenarios = await withFacts(cli, given.length > 0 ? given : [{}], facts);
      const request = parse(forecastRequestSchema, {
        ...settings,
        scenarios: scenarios.map((scenario) => (drawing ? scenario : { ...scenario, drawing })),
      });
      await cli.withApp(async ({ app, caller }) => {
        requireRole(caller, STAFF);
        const forecaster = app.get(Forecaster);
        const onProgress = (share: number): void => {
          cli.progress().update('drawing', share);
        };
        const forecast = await forecaster.run(await forecaster.plan(request), { onProgress });
        for (const warning of forecast.warnings) cli.note(`Warning: ${warning}`);
        await cli.deliver(
          format === 'json' ? `${JSON.stringify(forecast, undefined, 2)}\n` : forecastText(forecast),
          out,
        );
      });
    });
};

/** It takes its file's name unless it has one. */
async function readScenario(file: string): Promise<Scenario> {
  const checked = check(scenarioSchema, await readJson(file));
  if ('value' in checked) return { name: file === '-' ? undefined : parsePath(file).name, ...checked.value };
  const problems = checked.problems.map((problem) => ({
    ...problem,
    message: problem.field ? `${problem.field}: ${problem.message}` : problem.message,
  }));
  throw new Refusal('invalid_scenario', `${file === '-' ? 'Standard input' : file} is not a valid scenario.`, {
    problems,
  });
}

async function withFacts(cli: Cli, scenarios: Scenario[], paths: readonly string[] | undefined): Promise<object[]> {
  if (!paths) return scenarios;
  const { facts, warnings } = await readFacts(paths);
  for (const warning of warnings) cli.note(`Warning: ${warning}`);
  return scenarios.map((scenario) => {
    const own: Readonly<Record<string, unknown[] | undefined>> = scenario.facts ?? {};
    const joined = Object.entries(facts).map(([name, rows]) => [name, [...(own[name] ?? []), ...rows]] as const);
    return { ...scenario, facts: { ...own, ...Object.fromEntries(joined) } };
  });
}
