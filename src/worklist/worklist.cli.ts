import type { CliPlugin } from '../cli/cli.js';

export const worklistCommands: CliPlugin = () => undefined;
