import type { CliPlugin } from '../cli/cli.js';

export const approvalCommands: CliPlugin = () => undefined;
