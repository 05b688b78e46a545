import { Option } from 'commander';
import { STAFF } from '../../book/caller.js';
import { parseOptions, UsageError, viewpointOptions, type Cli, type CliPlugin } from '../../cli/cli.js';
import { Database } from '../../database/database.js';
import { textTable } from '../../kernel/text.js';
import { withAppAs } from '../with-app-as.js';
import { feedQuerySchema, positionField, readEvent, readFeed, type LogEvent } from './event-feed.js';

const COLUMNS = [
  { header: 'position', right: true },
  ...['date', 'stream', 'type', 'actor', 'cause', 'recorded_at'].map((header) => ({ header })),
];

export const feedCommands: CliPlugin = (cli) => {
  const command = cli.program
    .command('events')
    .description('browse the event log, or print one event in full')
    .argument('[position]', 'the event to print, as JSON')
    .option('--stream <stream>', 'such as loan-L0001')
    .option('--category <category>', "what comes before the first hyphen of a stream's name, such as loan")
    .option('--type <type>', 'a whole type, or its first dotted parts')
    .option('--actor <name>', 'who wrote it')
    .option('--cause <cause>', 'the command or step that wrote it')
    .option('--from <date>', 'the first business date')
    .option('--to <date>', 'the last business date')
    .addOption(new Option('--order <order>', 'which come first; oldest by default').choices(['oldest', 'newest']))
    .option('--cursor <position>', 'start beyond this position')
    .option('--limit <count>', '100 by default, 1000 at most')
    .addOption(new Option('--format <format>', 'json includes the data').choices(['table', 'json']));

  viewpointOptions(command).action(async (position: string | undefined, options: { format?: string }) => {
    const { format, ...filters } = options;
    if (position !== undefined) return printEvent(cli, position, Object.keys(filters).length > 0);
    const query = parseOptions(feedQuerySchema, filters);
    const page = await withAppAs(cli, STAFF, (app) => readFeed(app.get(Database), query));
    if (format === 'json') return cli.print(`${JSON.stringify(page, undefined, 2)}\n`);
    await cli.print(textTable(COLUMNS, page.items.map(rowOf)));
    if (page.nextCursor) cli.note(`There are more: add --cursor ${page.nextCursor}`);
  });
};

async function printEvent(cli: Cli, text: string, filtered: boolean): Promise<void> {
  const { data: position } = positionField.safeParse(text);
  if (position === undefined) throw new UsageError(`"${text}" is not a position in the log`);
  if (filtered) throw new UsageError('give a position or filters, not both');
  const event = await withAppAs(cli, STAFF, (app) => readEvent(app.get(Database), position));
  await cli.print(`${JSON.stringify(event, undefined, 2)}\n`);
}

function rowOf({ position, date, stream, type, actor, cause, recordedAt }: LogEvent): (string | number)[] {
  return [position, date, stream, type, actor, cause, recordedAt];
}
