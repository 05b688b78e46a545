import { requireRole, ROLES } from '../book/caller.js';
import { parseOptions, type CliPlugin } from '../cli/cli.js';
import { textTable } from '../kernel/text.js';
import { newTokenSchema, type NewToken } from './token.schemas.js';
import { Tokens } from './tokens.js';

const COLUMNS = ['id', 'name', 'role', 'party', 'status', 'expires', 'created by'].map((header) => ({ header }));

export const accessCommands: CliPlugin = (cli) => {
  const token = cli.program.command('token').description('create, list and revoke the tokens that open the API');

  token
    .command('create')
    .description('print a new token, once: only its hash is kept')
    .requiredOption('--role <role>', ROLES.join(', '))
    .requiredOption('--name <name>', 'the person or system, as the log will name them')
    .option('--party <id>', "a lender's or collector's id in the book")
    .option('--expires-at <date|instant>', 'in 90 days by default; a date means its start, in UTC')
    .action((options: Partial<NewToken>) => {
      const expiresAt = options.expiresAt?.replace(/^[\d-]{10}$/, '$&T00:00:00Z');
      const wanted = parseOptions(newTokenSchema, { ...options, expiresAt });
      return cli.withApp(async ({ app, caller }) => {
        requireRole(caller, ['admin']);
        const created = await app.get(Tokens).create(wanted, caller);
        await cli.print(`${created.token}\n`);
        cli.note(`Token ${created.id} expires at ${created.expiresAt}. It will not be shown again.`);
      });
    });

  token
    .command('list')
    .description('list the tokens, without their secrets')
    .option('--json', 'print JSON')
    .action(({ json }: { json?: boolean }) =>
      cli.withApp(async ({ app, caller }) => {
        requireRole(caller, ['admin', 'auditor']);
        const { items } = await app.get(Tokens).list({ limit: Number.MAX_SAFE_INTEGER });
        const rows = items.map((it) => [it.id, it.name, it.role, it.party, it.status, it.expiresAt, it.createdBy]);
        await cli.print(json ? `${JSON.stringify(items, undefined, 2)}\n` : textTable(COLUMNS, rows));
      }),
    );

  token
    .command('revoke')
    .description('revoke a token, at once')
    .argument('<id>', 'as `soutien token list` shows it')
    .action((id: string) =>
      cli.withApp(async ({ app, caller }) => {
        requireRole(caller, ['admin']);
        const { token: revoked, changed } = await app.get(Tokens).revoke(id, caller);
        await cli.print(`The token ${id} of ${revoked.name} ${changed ? 'is' : 'was already'} revoked.\n`);
      }),
    );
};
