import type { CliPlugin } from '../cli/cli.js';

export const capitalCommands: CliPlugin = () => undefined;
