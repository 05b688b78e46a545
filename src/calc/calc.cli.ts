import { z } from 'zod';
import { UsageError, type CliPlugin } from '../cli/cli.js';
import { readJson } from '../cli/read-json.js';
import { CALCULATORS, calculatorOf } from './calculators.js';

export const calcCommands: CliPlugin = (cli) => {
  const width = Math.max(...CALCULATORS.map(({ kind }) => kind.length));
  const kinds = CALCULATORS.map(({ kind, summary }) => `  ${kind.padEnd(width)}  ${summary}`);
  cli.program
    .command('calc')
    .description('run a calculator: JSON in, JSON out, no database')
    .argument('<kind>', 'one of the calculators below')
    .argument('[file]', 'the JSON input, or - for standard input')
    .option('--schema', "print the input's JSON Schema instead")
    .addHelpText('after', `\nCalculators:\n${kinds.join('\n')}`)
    .action(async (kind: string, file: string | undefined, options: { schema?: boolean }) => {
      const calculator = calculatorOf(kind);
      if (file === undefined && !options.schema) throw new UsageError('name the input file, or - for standard input');
      const answer =
        file === undefined || options.schema
          ? z.toJSONSchema(calculator.input, { io: 'input', unrepresentable: 'any' })
          : calculator.run(await readJson(file));
      await cli.print(`${JSON.stringify(answer, undefined, 2)}\n`);
    });
};
