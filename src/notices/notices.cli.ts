import { requireRole, STAFF } from '../book/caller.js';
import { parseOptions, type CliPlugin } from '../cli/cli.js';
import { textTable } from '../kernel/text.js';
import { Deliveries } from './deliveries.js';
import { deliveryQuerySchema, type Delivery } from './delivery.schemas.js';

const COLUMNS = ['id', 'date', 'channel', 'type', 'subjectId', 'status', 'attempts', 'recipient', 'outcome'] as const;

const MOVES = [
  { name: 'retry', description: 'send a failed delivery again', done: 'A worker will send it.' },
  { name: 'dismiss', description: 'give up a failed delivery', done: 'Dismissed.' },
] as const;

export const noticeCommands: CliPlugin = (cli) => {
  const parent = cli.program.command('deliveries').description('follow the webhooks and emails');

  parent
    .command('list', { isDefault: true })
    .description('list them, newest first')
    .option('--status <status>', 'pending, delivered, failed, obsolete or dismissed')
    .option('--channel <channel>', 'webhook or email')
    .option('--limit <count>', '100 by default')
    .option('--cursor <cursor>', 'continue after an earlier page')
    .action(async (options: unknown) => {
      const query = parseOptions(deliveryQuerySchema, options);
      await cli.withApp(async ({ app, caller }) => {
        requireRole(caller, STAFF);
        const { items, nextCursor } = await app.get(Deliveries).list(query);
        await cli.print(describe(items));
        if (nextCursor) cli.note(`There are more: add --cursor ${nextCursor}`);
      });
    });

  for (const { name, description, done } of MOVES) {
    parent
      .command(`${name} <id>`)
      .description(description)
      .action((id: string) =>
        cli.withApp(async ({ app, submission }) => {
          const { status } = await app.get(Deliveries)[name](id, submission);
          await cli.print(`${status === 'unchanged' ? 'Nothing changed.' : done}\n`);
        }),
      );
  }
};

function describe(deliveries: readonly Delivery[]): string {
  return textTable(
    COLUMNS.map((key) => ({ header: key === 'subjectId' ? 'about' : key })),
    deliveries.map((delivery) => COLUMNS.map((key) => delivery[key])),
  );
}
