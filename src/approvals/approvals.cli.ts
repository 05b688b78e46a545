import { Book } from '../book/book.js';
import { parseOptions, printReceipt, type CliPlugin } from '../cli/cli.js';
import { textTable } from '../kernel/text.js';
import { APPROVAL_STATUSES } from './approval.events.js';
import { approvalQuerySchema, approvalReasonSchema, type ApprovalDetail } from './approval.schemas.js';
import { Approvals } from './approvals.js';
import { RejectRequest, WithdrawRequest } from './commands/drop-request.js';

const COLUMNS = ['id', 'status', 'requested by', 'on', 'decided by', 'summary'].map((header) => ({ header }));

const DROPS = [
  { name: 'reject', type: RejectRequest, description: 'reject a request' },
  { name: 'withdraw', type: WithdrawRequest, description: 'withdraw your own request' },
];

export const approvalCommands: CliPlugin = (cli) => {
  const approvals = cli.program.command('approvals').description('see and decide what waits for a second person');

  approvals
    .command('list', { isDefault: true })
    .description('list the requests, oldest first')
    .option('--status <status>', `${APPROVAL_STATUSES.join(', ')} or all`, 'pending')
    .option('--json', 'print JSON')
    .action(({ status, json }: { status: string; json?: boolean }) => {
      const query = parseOptions(approvalQuerySchema, status === 'all' ? {} : { status });
      return cli.withApp(async ({ app }) => {
        const { items } = await app.get(Approvals).list({ ...query, limit: Number.MAX_SAFE_INTEGER });
        const rows = items.map((it) => [it.id, it.status, it.requestedBy, it.requestedAt, it.decidedBy, it.summary]);
        await cli.print(json ? jsonText(items) : textTable(COLUMNS, rows));
      });
    });

  approvals
    .command('show')
    .description('show a request and what it would book')
    .argument('<id>')
    .option('--json', 'print JSON')
    .action((id: string, { json }: { json?: boolean }) =>
      cli.withApp(async ({ app }) => {
        const detail = await app.get(Approvals).show(id);
        await cli.print(json ? jsonText(detail) : describe(detail));
      }),
    );

  approvals
    .command('approve')
    .description("approve someone else's request; SOUTIEN_TOKEN must hold your token")
    .argument('<id>')
    .option('--dry-run', 'answer without writing')
    .action((id: string, { dryRun }: { dryRun?: boolean }) =>
      cli.withApp(async ({ app, submission }) => {
        await printReceipt(cli, await app.get(Approvals).approve(id, { ...submission, dryRun }));
      }),
    );

  for (const { name, type, description } of DROPS) {
    approvals
      .command(name)
      .description(description)
      .argument('<id>')
      .requiredOption('--reason <text>', 'why, in words that an auditor will read')
      .action((id: string, options: unknown) => {
        const { reason } = parseOptions(approvalReasonSchema, options);
        return cli.withApp(async ({ app, submission }) => {
          await printReceipt(cli, await app.get(Book).submit(type, { id, reason }, submission));
        });
      });
  }
};

function jsonText(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

function describe(detail: ApprovalDetail): string {
  const { id, command, status, decidedBy, decidedAt, reason, effects, refusal } = detail;
  const events = effects?.events ?? [];
  const lines = [
    `${id}: ${command}, requested by ${detail.requestedBy} at ${detail.requestedAt}`,
    decidedBy ? `${status} by ${decidedBy} at ${decidedAt ?? ''}${reason ? `: ${reason}` : ''}` : status,
    jsonText(detail.input),
    refusal && `It cannot be approved now: ${refusal.message}`,
    effects && `Events that it ${status === 'pending' ? 'would book now' : 'booked'}: ${effects.eventCount}`,
    ...events.map(({ date, stream, type, data }) => `  ${date}  ${stream}  ${type}  ${JSON.stringify(data)}`),
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}
