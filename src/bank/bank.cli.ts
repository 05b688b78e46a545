import type { CliPlugin } from '../cli/cli.js';

export const bankCommands: CliPlugin = () => undefined;
