import { STAFF } from '../../book/caller.js';
import { parseOptions, UsageError, viewpointOptions, type CliPlugin } from '../../cli/cli.js';
import { viewpointQuerySchema } from '../../event-log/viewpoint.js';
import { textTable } from '../../kernel/text.js';
import { withAppAs } from '../with-app-as.js';
import { publicKeyPem } from './seal-files.js';
import { sealYearField } from './seal.js';
import { Seals } from './seals.js';

const COLUMNS = [{ header: 'year' }, { header: 'position', right: true }, { header: 'hash' }, { header: 'sealed_at' }];

export const sealCommands: CliPlugin = (cli) => {
  const seal = cli.program.command('seal').description("the signed seal of each year's close");

  viewpointOptions(seal.command('list'))
    .description('list the seals')
    .action(async (options: unknown) => {
      const query = parseOptions(viewpointQuerySchema, options);
      const seals = await withAppAs(cli, STAFF, (app) => app.get(Seals).list(query));
      const rows = seals.map(({ year, position, hash, sealedAt }) => [year, position, hash, sealedAt]);
      await cli.print(textTable(COLUMNS, rows));
    });

  seal
    .command('show')
    .description('print a seal, as the file that an auditor keeps for `verify --seal`')
    .argument('[year]', 'the latest by default')
    .option('--out <file>', 'write to this file instead of standard output')
    .action(async (text: string | undefined, options: { out?: string }) => {
      const year = sealYearField.optional().safeParse(text);
      if (!year.success) throw new UsageError(`"${text ?? ''}" is not a year such as 2004`);
      const found = await withAppAs(cli, STAFF, (app) => app.get(Seals).find(year.data));
      await cli.deliver(`${JSON.stringify(found, undefined, 2)}\n`, options.out);
    });

  seal
    .command('key')
    .description('print the public key that will sign the next seal, for `verify --public-key`')
    .option('--out <file>', 'write to this file instead of standard output')
    .action(async (options: { out?: string }) => {
      const { publicKey, keptIn } = await withAppAs(cli, STAFF, (app) => app.get(Seals).sealingKey());
      if (keptIn === 'database') cli.note('The private key is in the database. SOUTIEN_SEAL_KEY_FILE keeps it apart.');
      await cli.deliver(publicKeyPem(publicKey), options.out);
    });
};
