import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { z } from 'zod';
import { FactKinds } from '../book/fact-kind.js';
import { collect, parseOptions, UsageError, type Cli, type CliPlugin } from '../cli/cli.js';
import { Refusal } from '../kernel/refusal.js';
import { describeOutcome, describePreview } from './describe-import.js';
import type { ImportProgress, ImportSummary } from './import-summary.js';
import { Importer, ImportRefusal } from './importer.js';
import { readOptionsSchema } from './read-options.js';
import { writeTemplate } from './template.js';
import { outputOptionsSchema, writeTable } from './write-table.js';

const importOptionsSchema = readOptionsSchema.extend({
  dryRun: z.boolean().default(false),
  rejects: z.string().optional(),
  json: z.boolean().default(false),
});

const IMPORT_EXAMPLES = `
Examples:
  soutien import book/                                    every file of a folder
  soutien import export.xlsx --kind loans --dry-run       show what would be understood
  soutien import prets.csv --map "Réf. client=loan_id"    name a column
  soutien import yields.csv --series tme                  name the rate of a published file`;

export const intakeCommands: CliPlugin = (cli) => {
  cli.program
    .command('import')
    .summary('load files into the book')
    .description(
      'Loads CSV, TSV, xlsx, JSON and JSON Lines files and bank statements, in dependency order. All or nothing: ' +
        'every bad row is reported. Loading the same rows again changes nothing.',
    )
    .argument('<path...>', 'files, or folders of them')
    .option('--kind <kind>', 'loans, declarations, payments, rates...; by default the name or the headers tell')
    .option('--dry-run', 'check everything and show what was understood, but write nothing')
    .option('--locale <locale>', 'fr (1.000 is a thousand), en (1,000 is) or en-US (the month comes first too)')
    .option('--encoding <name>', 'for text that is not UTF-8, UTF-16 or Windows-1252, such as cp850')
    .option('--currency <code>', 'EUR or FRF, for amounts whose row names no currency')
    .option(
      '--map <theirs=ours>',
      'what a header or a value stands for; THEIRS= ignores a column (repeatable)',
      collect,
    )
    .option('--series <rate>', 'euribor_3m, euribor_12m or tme, for a file of rates that names none')
    .option('--sheet <name>', 'read only this sheet of a workbook')
    .option('--rejects <file>', 'save the bad rows with their reasons, as .csv or .xlsx')
    .option('--json', 'print the summary as JSON')
    .addHelpText('after', IMPORT_EXAMPLES)
    .action((paths: string[], options: unknown) => importFiles(cli, paths, parseOptions(importOptionsSchema, options)));

  cli.program
    .command('template')
    .summary('write a blank file to fill in')
    .description('Writes a blank workbook for one kind of file, with a sheet that explains its columns.')
    .argument('<kind>', 'loans, declarations, payments, collectors, hypotheses, rates, income...')
    .option('--out <file>', 'where to write it; - for standard output (default: KIND.xlsx, unless that exists)')
    .option('--format <format>', 'xlsx, or csv for the headers alone (default: by the extension of --out, else xlsx)')
    .option('--locale <locale>', 'fr gives the CSV that French Excel opens')
    .action((name: string, options: { out?: string }) => template(cli, name, options));
};

async function importFiles(cli: Cli, paths: string[], given: z.infer<typeof importOptionsSchema>): Promise<void> {
  const { dryRun, rejects, json, ...options } = given;
  if (rejects !== undefined && paths.some((path) => resolve(path) === resolve(rejects))) {
    throw new UsageError('--rejects would overwrite a file that is being imported');
  }
  const onProgress = ({ phase, subject = 'for the book', done, total }: ImportProgress): void => {
    cli
      .progress()
      .update(`${phase} ${subject.replace(/\p{Cc}/gu, ' ')}: ${done} rows`, total ? done / total : undefined);
  };
  const tell = async (summary: ImportSummary, problems?: Refusal['problems']): Promise<void> => {
    for (const { file, reason } of summary.skipped) cli.note(`Skipped ${file}: ${reason}.`);
    for (const warning of summary.warnings) cli.note(`Warning: ${warning}`);
    const text = `${dryRun ? describePreview(summary) : ''}${problems ? '' : describeOutcome(summary)}`;
    await cli.print(json ? `${JSON.stringify({ ...summary, problems }, undefined, 2)}\n` : text);
  };
  try {
    await tell(
      await cli.withApp(({ app, submission }) =>
        app.get(Importer).import(paths, { ...submission, dryRun }, { ...options, onProgress }),
      ),
    );
  } catch (error) {
    if (!(error instanceof ImportRefusal)) throw error;
    await tell(error.summary, error.problems);
    if (rejects !== undefined) {
      const locale = options.locale === 'fr' ? 'fr' : 'en';
      await cli.deliver(
        await writeTable(error.rejectedRows(), { format: formatOf(rejects) ?? 'csv', locale }),
        rejects,
      );
      cli.note(`The rejected rows are in ${rejects}.`);
    }
    throw error;
  }
}

async function template(cli: Cli, name: string, { out, ...given }: { out?: string }): Promise<void> {
  const options = parseOptions(outputOptionsSchema(formatOf(out ?? '') ?? 'xlsx'), given);
  const kind = await cli.withApp(({ app }) => Promise.resolve(app.get(FactKinds).get(name)));
  const file = out ?? `${kind.name}.${options.format}`;
  if (out === undefined && existsSync(file)) {
    throw new Refusal('file_exists', `${file} exists, and may have been filled in. Name a file with --out.`);
  }
  await cli.deliver(await writeTemplate(kind, options), file);
  if (file !== '-') cli.note(`Wrote ${file}.`);
}

function formatOf(file: string): 'csv' | 'xlsx' | undefined {
  return /\.xlsx$/i.test(file) ? 'xlsx' : /\.csv$/i.test(file) ? 'csv' : undefined;
}
