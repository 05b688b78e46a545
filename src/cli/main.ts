import 'reflect-metadata';
import { Command, CommanderError } from 'commander';
import { messageOf, Refusal, type Problem } from '../kernel/refusal.js';
import { VERSION } from '../platform/version.js';
import { UsageError } from './cli.js';
import { addCommands } from './commands.js';
import { Terminal } from './terminal.js';

const EXIT = { done: 0, failed: 1, usage: 2 } as const;

/** Time for sockets to close by themselves before the process is ended. */
const EXIT_GRACE_MS = 1000;

const FOOTER = `
The book lives in an embedded PostgreSQL under --data (default: $SOUTIEN_DATA, else your data folder),
or in the database that DATABASE_URL names. Exit status: 0 done, 1 refused or failed, 2 wrong usage.`;

async function main(): Promise<number> {
  const program = new Command('soutien')
    .description('Runs the PAS support fund, State loan guarantees and securitisation capital.')
    .version(VERSION)
    .option('--data <dir>', "the embedded database's folder")
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help for usage.')
    .addHelpText('after', FOOTER)
    .exitOverride();
  const terminal = new Terminal(program, process.env);
  addCommands(terminal);
  try {
    await program.parseAsync();
    return Number(process.exitCode ?? EXIT.done);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
    terminal.note(describe(error));
    return error instanceof UsageError ? EXIT.usage : EXIT.failed;
  }
}

function describe(error: unknown): string {
  if (error instanceof UsageError) return `error: ${error.message}`;
  if (!(error instanceof Refusal)) {
    return `Failed: ${(process.env.SOUTIEN_DEBUG && error instanceof Error && error.stack) || messageOf(error)}`;
  }
  const summary = error.article ? `${error.message} (art. ${error.article})` : error.message;
  const located = error.problems.filter((problem) => problem.file !== undefined || !summary.includes(problem.message));
  return [...located.map(describeProblem), summary].join('\n');
}

function describeProblem({ file, line, column, field, message, article }: Problem): string {
  const place = [file, line !== undefined && `line ${line}`, column ? `column ${column}` : field].filter(Boolean);
  return `${place.length > 0 ? `${place.join(', ')}: ` : ''}${message}${article ? ` (art. ${article})` : ''}`;
}

// Write errors reach the callback of the write that met them.
process.stdout.on('error', () => undefined);
void main().then((status) => {
  process.exitCode = status;
  process.stderr.write('', () => setTimeout(() => process.exit(status), EXIT_GRACE_MS).unref());
});
