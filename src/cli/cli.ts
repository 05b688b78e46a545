import type { INestApplicationContext } from '@nestjs/common';
import type { Command } from 'commander';
import type { z } from 'zod';
import type { Submission } from '../book/book.js';
import type { Caller } from '../book/caller.js';
import type { Receipt } from '../book/receipt.js';
import { check } from '../kernel/refusal.js';
import { snakeCase } from '../kernel/text.js';
import type { Environment } from '../platform/config.js';
import type { Progress } from './progress.js';

/** An open book, for the length of one command. */
export interface Session {
  readonly app: INestApplicationContext;
  readonly caller: Caller;
  /** The caller's submission, which waits for the log's lock as long as it takes. */
  readonly submission: Submission;
}

/** What a command can use. A thrown `Refusal` exits 1 and a `UsageError` exits 2. */
export interface Cli {
  readonly program: Command;
  readonly env: Environment;
  /** Opens the book that `--data` or `DATABASE_URL` selects, and closes it afterwards. */
  withApp<Result>(work: (session: Session) => Promise<Result>): Promise<Result>;
  /** A result, on standard output. */
  print(content: string | Buffer): Promise<void>;
  /** A result, written whole to a file if one is named, else printed. */
  deliver(content: string | Buffer, file: string | undefined): Promise<void>;
  /** A line on standard error. */
  note(line: string): void;
  progress(): Progress;
}

/** Adds a feature's commands. */
export type CliPlugin = (cli: Cli) => void;

export class UsageError extends Error {}

/** Checks a command's options, naming a bad one by its flag. */
export function parseOptions<Value>(schema: z.ZodType<Value>, options: unknown): Value {
  const result = check(schema, options);
  if ('value' in result) return result.value;
  const flag = (field: string): string => `--${snakeCase(field).replaceAll('_', '-')} `;
  throw new UsageError(result.problems.map(({ field, message }) => `${field ? flag(field) : ''}${message}`).join('; '));
}

/** For an option that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function viewpointOptions(command: Command): Command {
  return command
    .option('--as-of <date>', 'as of the end of this business date')
    .option('--known-at <position|instant>', 'as known at this log position or ISO instant');
}

/** Tells the user what a write did. */
export function printReceipt(cli: Cli, receipt: Receipt): Promise<void> {
  for (const warning of receipt.warnings) cli.note(`Warning: ${warning}`);
  const outcome = {
    recorded: `Recorded: ${[...new Set(receipt.events.map(({ type }) => type))].join(', ')}.`,
    unchanged: 'Nothing changed.',
    awaiting_approval: `Waiting for a second person: request ${receipt.approvalId ?? ''}.`,
  }[receipt.status];
  return cli.print(`${receipt.dryRun ? 'Dry run, nothing written. ' : ''}${outcome}\n`);
}
