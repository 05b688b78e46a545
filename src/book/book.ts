import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { EventLog } from '../event-log/event-log.js';
import type { Transaction } from '../event-log/transaction.js';
import { parse } from '../kernel/refusal.js';
import { Extensions } from '../platform/extensions.js';
import { WritePolicy, type BookCommand, type CommandType, type Handled } from './book-command.js';
import { keyOwner, type Caller } from './caller.js';
import { once } from './idempotency.js';
import type { Receipt } from './receipt.js';
import { RecordFacts, soleOutcome, type RecordedFacts } from './record-facts.js';

/** Who asks for a write, and how. */
export interface Submission {
  readonly caller: Caller;
  readonly idempotencyKey?: string;
  readonly dryRun?: boolean;
  /** Waits for the lock as long as it takes, as the command line does. */
  readonly patient?: boolean;
  /** The cause of its events, when the command's name does not say enough. */
  readonly cause?: string;
}

/** The front desk: every command passes its checks, idempotency and policies here on its way to the log. */
@Injectable()
export class Book {
  constructor(
    private readonly log: EventLog,
    private readonly commandBus: CommandBus,
    private readonly extensions: Extensions,
  ) {}

  async submit<Input>(type: CommandType<Input>, input: unknown, submission: Submission): Promise<Receipt> {
    const checked = parse(type.schema, input);
    return this.write(submission.cause ?? type.commandName, checked, submission, (tx) =>
      this.dispatch(new type(checked, tx, submission.caller)),
    );
  }

  /** Records one row, already checked against its kind's schema. `show` gives the receipt's result. */
  record(
    kind: string,
    row: Readonly<Record<string, unknown>>,
    submission: Submission,
    show?: (tx: Transaction) => Promise<unknown>,
  ): Promise<Receipt> {
    return this.write(`record:${kind}`, row, submission, async (tx) => {
      const handled = await this.dispatch<RecordedFacts>(new RecordFacts({ kind, rows: [row] }, tx, submission.caller));
      if (!handled.result) return handled;
      const { warnings } = soleOutcome(handled.result);
      const { approvalId } = handled;
      return approvalId ? { warnings, approvalId } : { warnings, result: await show?.(tx) };
    });
  }

  /** Runs a command, policies first, inside a write that is already open. */
  async dispatch<Result = unknown>(command: BookCommand): Promise<Handled<Result>> {
    for (const policy of this.extensions.all(WritePolicy)) {
      const answer = await policy.screen(command);
      if (answer) return answer as Handled<Result>;
    }
    return (await this.commandBus.execute<BookCommand, Handled<Result> | undefined>(command)) ?? {};
  }

  private write(
    cause: string,
    input: unknown,
    { caller, idempotencyKey, dryRun = false, patient }: Submission,
    work: (tx: Transaction) => Promise<Handled>,
  ): Promise<Receipt> {
    const key = { actor: keyOwner(caller), key: dryRun ? undefined : idempotencyKey, request: { cause, input } };
    return this.log.write({ actor: caller.name, cause, dryRun, patient }, (tx) =>
      once(tx, key, async (): Promise<Receipt> => {
        const { result, warnings = [], approvalId } = await work(tx);
        const events = tx.appended.map(({ position, stream, type, date }) => ({ position, stream, type, date }));
        const status = approvalId ? 'awaiting_approval' : events.length > 0 ? 'recorded' : 'unchanged';
        return { status, dryRun, events, warnings: [...warnings], approvalId, result };
      }),
    );
  }
}
