import type { Command } from 'commander';
import { z } from 'zod';
import { collect, printReceipt, UsageError, type CliPlugin } from '../cli/cli.js';
import { parse, Refusal } from '../kernel/refusal.js';
import { snakeCase } from '../kernel/text.js';
import { Book } from './book.js';
import { CorrectFact } from './correct-fact.js';
import { FactKinds, type FactKind } from './fact-kind.js';

interface CorrectOptions {
  readonly key?: readonly string[];
  readonly reason: string;
  readonly dryRun?: boolean;
}

export const factCommands: CliPlugin = (cli) => {
  cli.program
    .command('record')
    .description('record one fact, of any kind that a file can hold')
    .argument('<kind>', 'payments, declarations, loan-changes, collector-adjustments, parameters...')
    .argument('<column=value...>', 'its cells, with ISO dates and a decimal point')
    .option('--dry-run', 'write nothing')
    .addHelpText(
      'after',
      '\nExample:\n  soutien record declarations loan_id=L42 date=2004-05-03 type=certificate borrower=1',
    )
    .action((name: string, cells: string[], { dryRun }: { dryRun?: boolean }) =>
      cli.withApp(async ({ app, submission }) => {
        const kind = app.get(FactKinds).get(name);
        const row = parse(kind.schema, rowOf(kind, cells));
        await printReceipt(cli, await app.get(Book).record(name, row, { ...submission, dryRun }));
      }),
    );

  const correct = (
    name: string,
    key: readonly string[],
    cells: readonly string[],
    options: CorrectOptions,
  ): Promise<void> =>
    cli.withApp(async ({ app, submission }) => {
      const kind = app.get(FactKinds).get(name);
      const replacement = cells.length > 0 ? rowOf(kind, cells) : undefined;
      const own = Object.entries(replacement ?? {}).filter(([field]) => kind.identity.includes(field));
      const correction = { kind: name, replacement, reason: options.reason };
      const input = { ...correction, key: key.length > 0 ? rowOf(kind, key) : Object.fromEntries(own) };
      await printReceipt(
        cli,
        await app.get(Book).submit(CorrectFact, input, { ...submission, dryRun: options.dryRun }),
      );
    });

  withReason(cli.program.command('cancel'))
    .description('cancel a mistaken fact; the next close books the effect')
    .argument('<column=value...>', 'the cells that identify it')
    .addHelpText('after', '\nExample:\n  soutien cancel payments reference=VIR7 --reason "Entered twice"')
    .action((name: string, key: string[], options: CorrectOptions) => correct(name, key, [], options));

  withReason(cli.program.command('correct'))
    .description('replace a mistaken fact; the next close books the effect')
    .argument('<column=value...>', 'the whole row as it should have been')
    .option('--key <column=value>', 'what identified the mistaken fact, if that changes too; may be repeated', collect)
    .action((name: string, cells: string[], options: CorrectOptions) =>
      correct(name, options.key ?? [], cells, options),
    );
};

function withReason(command: Command): Command {
  return command
    .argument('<kind>', 'payments, declarations, loans...')
    .requiredOption('--reason <text>', 'why, in words that an auditor will read')
    .option('--dry-run', 'write nothing');
}

function rowOf(kind: FactKind, cells: readonly string[]): Record<string, unknown> {
  const fields = Object.entries<z.ZodType>(kind.schema.shape);
  return Object.fromEntries(
    cells.map((cell) => {
      const [, column, text] = /^([^=]+)=(.*)$/s.exec(cell) ?? [];
      if (column === undefined || text === undefined) throw new UsageError(`"${cell}" must read column=value`);
      const field = fields.find(([name]) => name === column || snakeCase(name) === column);
      if (field) return [field[0], valueOf(field[1], text)];
      const columns = fields.map(([name]) => snakeCase(name)).join(', ');
      throw new Refusal('unknown_column', `There is no column ${column} in ${kind.name}. There are ${columns}.`);
    }),
  );
}

/** Text stays text, so that an id keeps its leading zeros, unless the field takes a number or a flag. */
function valueOf(field: z.ZodType, text: string): unknown {
  const inner = field instanceof z.ZodOptional ? field.unwrap() : field;
  if (inner instanceof z.ZodNumber && /^-?\d+$/.test(text)) return Number(text);
  return inner instanceof z.ZodBoolean && ['true', 'false'].includes(text) ? text === 'true' : text;
}
