import type { CliPlugin } from '../cli/cli.js';

export const intakeCommands: CliPlugin = () => undefined;
