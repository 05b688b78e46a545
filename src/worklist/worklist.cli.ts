import { Option } from 'commander';
import { requireRole, STAFF } from '../book/caller.js';
import { parseOptions, viewpointOptions, type CliPlugin } from '../cli/cli.js';
import { textTable } from '../kernel/text.js';
import { Worklist } from './worklist.js';
import { WORK_KINDS, worklistQuerySchema, type WorklistView } from './worklist.schemas.js';

export const worklistCommands: CliPlugin = (cli) => {
  const command = cli.program
    .command('worklist')
    .description('list what needs a person today')
    .addOption(new Option('--kind <kind>', 'only the items of this kind').choices(WORK_KINDS))
    .option('--limit <count>', 'how many items to show; 100 by default')
    .option('--cursor <cursor>', 'continue after an earlier page')
    .option('--json', 'print JSON');

  viewpointOptions(command).action(async ({ json, ...options }: { json?: boolean }) => {
    const query = parseOptions(worklistQuerySchema, options);
    await cli.withApp(async ({ app, caller }) => {
      requireRole(caller, STAFF);
      const worklist = await app.get(Worklist).read(query);
      await cli.print(json ? `${JSON.stringify(worklist, null, 2)}\n` : describe(worklist));
      if (worklist.nextCursor && !json) cli.note(`There are more: add --cursor ${worklist.nextCursor}`);
    });
  });
};

function describe({ total, counts, items }: WorklistView): string {
  if (total === 0) return 'Nothing needs a person.\n';
  const amount = { header: 'amount', right: true };
  return [
    textTable(
      [{ header: 'kind' }, { header: 'items', right: true }, amount],
      counts.map((count) => [count.kind, count.count, count.amount]),
    ),
    textTable(
      [{ header: 'kind' }, { header: 'date' }, { header: 'subject' }, amount, { header: 'message' }],
      items.map((item) => [item.kind, item.date, `${item.subject} ${item.subjectId}`, item.amount, item.message]),
    ),
  ].join('\n');
}
