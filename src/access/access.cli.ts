import type { CliPlugin } from '../cli/cli.js';

export const accessCommands: CliPlugin = () => undefined;
