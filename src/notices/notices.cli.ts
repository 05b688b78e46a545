import type { CliPlugin } from '../cli/cli.js';

export const noticeCommands: CliPlugin = () => undefined;
