import { Option } from 'commander';
import { collect, parseOptions, UsageError, viewpointOptions, type CliPlugin } from '../../cli/cli.js';
import { snakeCase, textTable } from '../../kernel/text.js';
import { eventTable } from '../describe-figure.js';
import { differenceQuerySchema, type ReportDifference } from './difference.schemas.js';
import { Differences } from './differences.js';

/** A row's line names this many of its last causes; the list below it has them all. */
const CAUSES_IN_LINE = 8;

export const diffCommand: CliPlugin = (cli) => {
  const command = cli.program
    .command('diff')
    .description('show what differs in a report between two viewpoints, and the events that caused it')
    .argument('<report>', 'statement, calls, subsidies...')
    .option('--from-as-of <date>', 'the business date to compare with; --as-of by default')
    .option('--from-known-at <position|instant>', 'the point of history to compare with; --known-at by default');
  viewpointOptions(command)
    .option('--where <column=value>', 'keep the rows with this value; may be repeated', collect)
    .option('--cursor <cursor>', 'go on after an earlier page of rows')
    .option('--limit <count>', 'rows to show: 100 by default, 1000 at most')
    .addOption(new Option('--format <format>', 'table by default').choices(['table', 'json']))
    .addHelpText('after', '\nExample:\n  soutien diff calls --from-known-at 2024-06-30T18:00:00+02:00')
    .action(async (name: string, { format, ...options }: { format?: string }) => {
      const query = parseOptions(differenceQuerySchema, options);
      if (!query.fromAsOf && !query.fromKnownAt) throw new UsageError('give --from-as-of, --from-known-at or both');
      const difference = await cli.withApp(({ app, caller }) => app.get(Differences).between(name, query, caller));
      await cli.print(format === 'json' ? `${JSON.stringify(difference, undefined, 2)}\n` : describe(difference));
      const { nextCursor, total, to } = difference;
      if (nextCursor) cli.note(`${total} rows differ. For more, add --cursor ${nextCursor} --known-at ${to.knownAt}`);
    });
};

function describe({ items, events }: ReportDifference): string {
  const [first] = items;
  if (!first) return 'No row differs.\n';
  const columns = [
    ...['change', ...Object.keys(first.key).map(snakeCase), 'column'].map((header) => ({ header })),
    ...['before', 'after', 'difference'].map((header) => ({ header, right: true })),
    { header: 'causes' },
  ];
  const rows = items.flatMap(({ change, key, cells, causes }) => {
    const row = [change, ...Object.values(key)];
    const positions = `${causes.length > CAUSES_IN_LINE ? '... ' : ''}${causes.slice(-CAUSES_IN_LINE).join(' ')}`;
    const lines = cells.map(({ column, before, after, difference }) => [snakeCase(column), before, after, difference]);
    return (lines.length > 0 ? lines : [['', '', '', '']]).map((line, index) =>
      index === 0 ? [...row, ...line, positions] : [...row.map(() => ''), ...line],
    );
  });
  return textTable(columns, rows) + (events.length > 0 ? `\nCaused by:\n${eventTable(events)}` : '');
}
