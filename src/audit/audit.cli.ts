import type { CliPlugin } from '../cli/cli.js';

export const auditCommands: CliPlugin = () => undefined;
