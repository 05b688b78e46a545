import type { CliPlugin } from '../cli/cli.js';

export const documentCommands: CliPlugin = () => undefined;
