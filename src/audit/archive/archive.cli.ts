import { STAFF } from '../../book/caller.js';
import { UsageError, type Cli, type CliPlugin } from '../../cli/cli.js';
import { Database } from '../../database/database.js';
import type { Head } from '../../event-log/chain.js';
import { readHead } from '../../event-log/event-table.js';
import { Replica } from '../../replica/replica.js';
import { counted } from '../verification/inspector.js';
import { evidenceOptions, readEvidence, showProgress, type EvidenceOptions } from '../verification/verify.cli.js';
import { withAppAs } from '../with-app-as.js';
import { readExport } from './export-format.js';
import { exportText, exportToFile } from './export-log.js';
import { Recovery } from './recovery.js';

interface RestoreOptions extends EvidenceOptions {
  readonly fromKurrentdb?: boolean;
  readonly dryRun?: boolean;
}

const DRY_RUN = 'Dry run, nothing written. ';

export const archiveCommands: CliPlugin = (cli) => {
  cli.program
    .command('export')
    .description('write the whole log as JSON Lines: this is the backup')
    .argument('<file>', 'the file to write, or - for standard output')
    .option('--force', 'replace an export even if it holds events that this book does not')
    .action((file: string, options: { force?: boolean }) =>
      withAppAs(cli, STAFF, async (app) => {
        const database = app.get(Database);
        if (file === '-') return exportToOutput(cli, database);
        return cli.print(`Exported ${summary(await exportToFile(database, file, options))}\n`);
      }),
    );

  evidenceOptions(cli.program.command('restore'))
    .description('fill an empty book from an export or from KurrentDB, all or nothing')
    .argument('[file]', 'an export')
    .option('--from-kurrentdb', 'read the second copy that KURRENTDB_URL names')
    .option('--dry-run', 'do everything, then keep nothing')
    .action(async (file: string | undefined, options: RestoreOptions) => {
      const { fromKurrentdb = false, dryRun } = options;
      if (fromKurrentdb === (file !== undefined)) throw new UsageError('give either a file or --from-kurrentdb');
      const settings = { ...(await readEvidence(options)), dryRun, onProgress: showProgress(cli, 'restored') };
      const head = await withAppAs(cli, ['admin'], async (app) => {
        if (file !== undefined) return app.get(Recovery).restore(readExport(file), settings);
        const copy = app.get(Replica).requireCopy();
        const copied = (await copy.last())?.position ?? 0;
        const restored = await app.get(Recovery).restore(copy.readWholeWrites(), settings);
        if (copied > restored.position) cli.note(leftOut(copied - restored.position));
        return restored;
      });
      await cli.print(`${dryRun ? DRY_RUN : ''}Restored ${summary(head)}\n`);
    });

  cli.program
    .command('rebuild')
    .description('rebuild every read model from the log; safe while the server runs')
    .option('--dry-run', 'do everything, then keep nothing')
    .action(async ({ dryRun }: { dryRun?: boolean }) => {
      const { tables, events } = await withAppAs(cli, ['admin'], (app) =>
        app.get(Recovery).rebuild({ dryRun, onProgress: showProgress(cli, 'replayed') }),
      );
      const outcome = `Rebuilt ${counted(tables.length, 'table')} from ${counted(events, 'event')}.`;
      await cli.print(`${dryRun ? DRY_RUN : ''}${outcome}\n`);
    });
};

async function exportToOutput(cli: Cli, database: Database): Promise<void> {
  const head = await readHead(database);
  for await (const text of exportText(database, head)) await cli.print(text);
  cli.note(`Exported ${summary(head)}`);
}

function summary({ position, hash }: Pick<Head, 'position' | 'hash'>): string {
  return `${counted(position, 'event')}${position > 0 ? `; the last hash is ${hash}` : ''}.`;
}

function leftOut(events: number): string {
  return (
    `Warning: KurrentDB ends inside a write, which was left out (${counted(events, 'event')}). ` +
    'Enter that write again, and point KURRENTDB_URL at an empty server to copy afresh.'
  );
}
