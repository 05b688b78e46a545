import type { CliPlugin } from '../cli/cli.js';
import { replicaCommands } from '../replica/replica.cli.js';
import { archiveCommands } from './archive/archive.cli.js';
import { feedCommands } from './feed/feed.cli.js';
import { sealCommands } from './seals/seals.cli.js';
import { verifyCommands } from './verification/verify.cli.js';

export const auditCommands: CliPlugin = (cli) => {
  for (const addCommands of [feedCommands, verifyCommands, sealCommands, archiveCommands, replicaCommands]) {
    addCommands(cli);
  }
};
