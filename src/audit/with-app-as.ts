import type { INestApplicationContext } from '@nestjs/common';
import { requireRole, type Role } from '../book/caller.js';
import type { Cli } from '../cli/cli.js';

/** Opens the book for a command that only these roles may run. */
export function withAppAs<Result>(
  cli: Cli,
  roles: readonly Role[],
  work: (app: INestApplicationContext) => Promise<Result>,
): Promise<Result> {
  return cli.withApp(({ app, caller }) => {
    requireRole(caller, roles);
    return work(app);
  });
}
