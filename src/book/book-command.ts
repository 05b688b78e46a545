import type { z } from 'zod';
import type { Transaction } from '../event-log/transaction.js';
import type { Caller } from './caller.js';

/** A request to write, as the command bus carries it. Its handler runs under the log's lock. */
export class BookCommand<Input = unknown> {
  constructor(
    readonly name: string,
    /** Plain JSON, already checked. */
    readonly input: Input,
    readonly tx: Transaction,
    readonly caller: Caller,
  ) {}
}

export interface CommandType<Input = unknown> {
  new (input: Input, tx: Transaction, caller: Caller): BookCommand<Input>;
  readonly commandName: string;
  readonly schema: z.ZodType<Input>;
  /** Whether, after go-live, it waits for a second person. */
  readonly needsApproval: boolean;
}

/** `class GoLive extends bookCommand('go-live', schema) {}`. The name is the cause of the command's events. */
export function bookCommand<Input>(
  name: string,
  schema: z.ZodType<Input>,
  options: { readonly needsApproval?: boolean } = {},
): CommandType<Input> {
  return class extends BookCommand<Input> {
    static readonly commandName: string = name;
    static readonly schema: z.ZodType<Input> = schema;
    static readonly needsApproval: boolean = options.needsApproval ?? false;

    constructor(input: Input, tx: Transaction, caller: Caller) {
      super(name, input, tx, caller);
    }
  };
}

/** What a handler answers. */
export interface Handled<Result = unknown> {
  readonly result?: Result;
  readonly warnings?: readonly string[];
  /** Set when a policy put the command aside instead of running it. */
  readonly approvalId?: string;
}

/** Sees every command before its handler, whichever way it came in. */
export abstract class WritePolicy {
  /** Throws a refusal, answers in the handler's place, or lets the command through by answering nothing. */
  abstract screen(command: BookCommand): Promise<Handled | undefined>;
}
