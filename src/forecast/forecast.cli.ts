import type { CliPlugin } from '../cli/cli.js';

export const forecastCommands: CliPlugin = () => undefined;
