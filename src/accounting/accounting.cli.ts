import type { CliPlugin } from '../cli/cli.js';

export const accountingCommands: CliPlugin = () => undefined;
