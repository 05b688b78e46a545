import type { CliPlugin } from '../cli/cli.js';

export const treasuryCommands: CliPlugin = () => undefined;
