import type { CliPlugin } from '../cli/cli.js';

export const explainCommands: CliPlugin = () => undefined;
