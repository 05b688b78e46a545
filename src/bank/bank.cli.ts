import type { Command } from 'commander';
import type { CommandType } from '../book/book-command.js';
import { Book } from '../book/book.js';
import { parseOptions, printReceipt, UsageError, viewpointOptions, type Cli, type CliPlugin } from '../cli/cli.js';
import { viewpointQuerySchema } from '../event-log/viewpoint.js';
import { textTable } from '../kernel/text.js';
import { Bank } from './bank.js';
import { assignmentSchema, bankReasonSchema, orderRequestSchema } from './bank.schemas.js';
import { CancelOrder, OrderPayments } from './commands/order-payments.js';
import { AssignMovement, ReleaseMovement, SetMovementAside } from './commands/resolve-movement.js';
import type { OrderView } from './order.views.js';
import type { Assignment } from './rules/matching.js';

type Options = Readonly<Record<string, string | undefined>> & { readonly dryRun?: boolean; readonly json?: boolean };

const columns = (...headers: string[]): { header: string; right: boolean }[] =>
  headers.map((header) => ({ header, right: header === 'amount' }));

const jsonText = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

const writing = (command: Command): Command => command.option('--dry-run', 'answer without writing');

export const bankCommands: CliPlugin = (cli) => {
  const bank = cli.program.command('bank').description('clear the suspense list, and pay subsidies and refunds');
  addSuspenseCommands(bank, cli);
  addOrderCommands(bank, cli);
  const withReason = <Input>(name: string, subject: string, type: CommandType<Input>, description: string): void => {
    writing(bank.command(name).description(description).argument(`<${subject}>`))
      .requiredOption('--reason <text>', 'why, in words that an auditor will read')
      .action((id: string, { dryRun, reason }: Options) =>
        submit(cli, type, { [`${subject}Id`]: id, ...parseOptions(bankReasonSchema, { reason }) }, dryRun),
      );
  };
  withReason('set-aside', 'movement', SetMovementAside, "set aside a movement that is none of the fund's business");
  withReason('release', 'movement', ReleaseMovement, 'put a movement back in suspense, and cancel its fact');
  withReason('cancel', 'order', CancelOrder, 'cancel the transfers of an order that the bank has not made');
};

function addSuspenseCommands(bank: Command, cli: Cli): void {
  viewpointOptions(bank.command('suspense').description('list the movements that wait for a person'))
    .option('--json', 'print JSON')
    .action(({ json, ...options }: Options) => {
      const query = parseOptions(viewpointQuerySchema, options);
      return cli.withApp(async ({ app }) => {
        const items = await app.get(Bank).suspense(query);
        const rows = items.map(({ movementId, amount, counterparty, text, doubt, suggestions: [first] }) => {
          return [movementId, amount, counterparty, text?.slice(0, 60), doubt, first && flagsOf(first.assignment)];
        });
        const headers = columns('movement', 'amount', 'counterparty', 'text', 'doubt', 'suggestion');
        await cli.print(json ? jsonText(items) : textTable(headers, rows));
      });
    });

  writing(bank.command('assign').description('say what a movement in suspense is').argument('<movement>'))
    .requiredOption('--type <type>', 'payment, income, entered, transfer or return')
    .option('--collector-id <id>', 'for a payment: who paid')
    .option('--call-id <id>', 'for a payment: the call to settle first')
    .option('--generation <year>', 'for income: its generation; shared by levels if absent', Number)
    .option('--kind <kind>', 'for a fact already entered: payments, income or placements')
    .option('--reference <reference>', "the fact's reference, or the id of the transfer or order")
    .action((movementId: string, { dryRun, ...options }: Options) =>
      submit(cli, AssignMovement, { movementId, assignment: parseOptions(assignmentSchema, options) }, dryRun),
    );
}

function addOrderCommands(bank: Command, cli: Cli): void {
  writing(bank.command('order').description('order the payments that are due').argument('<subsidies|refunds>'))
    .requiredOption('--until <date>', 'pay what is booked up to this closed day; for subsidies, a month end')
    .option('--execution-date <date>', 'when the bank is to pay; the open day by default')
    .option('--paid-outside <how>', 'record that the sums were paid by other means, and make no file')
    .action((kind: string, { dryRun, ...options }: Options) => {
      if (!['subsidies', 'refunds'].includes(kind)) throw new UsageError('Order either subsidies or refunds.');
      const request = parseOptions(orderRequestSchema, { kind, ...options });
      return cli.withApp(async ({ app, submission }) => {
        const receipt = await app.get(Book).submit(OrderPayments, request, { ...submission, dryRun });
        await printReceipt(cli, receipt);
        if (receipt.result) await cli.print(orderTable([receipt.result as OrderView]));
      });
    });

  viewpointOptions(bank.command('orders').description('list the payment orders'))
    .option('--json', 'print JSON, with each breakdown')
    .action(({ json, ...options }: Options) => {
      const query = parseOptions(viewpointQuerySchema, options);
      return cli.withApp(async ({ app }) => {
        const orders = await app.get(Bank).orders(query);
        await cli.print(json ? jsonText(orders) : orderTable(orders));
      });
    });

  bank
    .command('file')
    .description("write an order's SEPA pain.001 file")
    .argument('<order>')
    .option('--out <file>', 'write to this file')
    .action((orderId: string, { out }: Options) =>
      cli.withApp(async ({ app }) => cli.deliver((await app.get(Bank).paymentFile(orderId)).content, out)),
    );
}

function submit<Input>(cli: Cli, type: CommandType<Input>, input: unknown, dryRun: boolean | undefined): Promise<void> {
  return cli.withApp(async ({ app, submission }) => {
    await printReceipt(cli, await app.get(Book).submit(type, input, { ...submission, dryRun }));
  });
}

function orderTable(orders: readonly OrderView[]): string {
  const rows = orders.map((it) => [it.orderId, it.until, it.executionDate, it.transfers.length, it.amount, it.status]);
  return textTable(columns('order', 'until', 'execution', 'transfers', 'amount', 'status'), rows);
}

/** As `bank assign` takes it. */
function flagsOf(assignment: Assignment): string {
  const fields = Object.entries<string | number | undefined>(assignment);
  return fields.flatMap(([name, value]) => (value ? `--${name.replace(/Id$/, '-id')} ${value}` : [])).join(' ');
}
