import { OPERATORS, requireRole, STAFF } from '../book/caller.js';
import type { CliPlugin } from '../cli/cli.js';
import { Replica, TURN_MS, type ReplicaStatus } from './replica.js';

export const replicaCommands: CliPlugin = (cli) => {
  const command = cli.program.command('replica').description('the second copy of the log, in KurrentDB');

  command
    .command('status')
    .description('say how the copy stood when copying was last tried')
    .action(() =>
      cli.withApp(async ({ app, caller }) => {
        requireRole(caller, STAFF);
        await cli.print(describe(await app.get(Replica).status()));
      }),
    );

  command
    .command('sync')
    .description('copy what is missing now; `serve` and `worker` do so by themselves')
    .action(() =>
      cli.withApp(async ({ app, caller }) => {
        requireRole(caller, OPERATORS);
        const replica = app.get(Replica);
        for (;;) {
          const caughtUp = await replica.catchUp(TURN_MS);
          const status = await replica.status();
          if (caughtUp) return cli.print(describe(status));
          cli.progress().update(`${status.lag} events to copy`, status.position / (status.position + status.lag));
        }
      }),
    );
};

function describe({ state, position, lag, failure }: ReplicaStatus): string {
  if (state === 'off') return 'off: KURRENTDB_URL is not set.\n';
  return `${state}: copied up to event ${position}, ${lag} to copy.${failure ? ` ${failure}` : ''}\n`;
}
