import type { Command } from 'commander';
import { join } from 'node:path';
import { z } from 'zod';
import { parseOptions, type Cli, type CliPlugin } from '../cli/cli.js';
import { exportQuerySchema, fecQuerySchema, yearTextField } from './accounting.schemas.js';
import { Books, type BooksFile } from './books.js';

interface Options {
  readonly year: string;
  readonly dir?: string;
}

const yearSchema = z.object({ year: yearTextField });

export const accountingCommands: CliPlugin = (cli) => {
  const accounting = cli.program.command('accounting').description("export a year's double-entry books");
  const exporter = (name: string, description: string): Command =>
    accounting
      .command(name)
      .description(description)
      .requiredOption('--year <year>', 'the calendar year')
      .option('--known-at <position|instant>', 'as known at this log position or ISO instant')
      .option('--dir <folder>', 'save the file there, under its own name, instead of printing it');

  exporter('fec', 'the fichier des écritures comptables')
    .requiredOption('--siren <siren>', 'the SIREN that names the file')
    .action(({ year, dir, ...options }: Options) => {
      const query = parseOptions(fecQuerySchema, options);
      return write(cli, { year, dir }, (books, checked) => books.fec(checked, query));
    });

  exporter('hledger', 'a journal for hledger').action(({ year, dir, ...options }: Options) => {
    const query = parseOptions(exportQuerySchema, options);
    return write(cli, { year, dir }, (books, checked) => books.hledger(checked, query));
  });
};

function write(cli: Cli, options: Options, read: (books: Books, year: number) => Promise<BooksFile>): Promise<void> {
  const { year } = parseOptions(yearSchema, { year: options.year });
  return cli.withApp(async ({ app }) => {
    const { name, content, final } = await read(app.get(Books), year);
    if (!final) cli.note(`Warning: ${year} is not closed, so its entries and their numbers may still change.`);
    await cli.deliver(content, options.dir === undefined ? undefined : join(options.dir, name));
  });
}
