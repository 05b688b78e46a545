import { Injectable } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { Book } from '../book/book.js';
import type { BookCommand, CommandType, Handled } from '../book/book-command.js';
import { RecordFacts, type RecordedFacts } from '../book/record-facts.js';
import type { Transaction } from '../event-log/transaction.js';
import { Refusal } from '../kernel/refusal.js';
import type { ApprovalRequest } from './approval.events.js';

/** Where `@CommandHandler` keeps its command's class. @nestjs/cqrs does not export the key. */
const HANDLED_COMMAND = '__commandHandler__';

/** Runs commands past the four-eyes policy: to try them, or once they are approved. */
@Injectable()
export class HeldCommands {
  private readonly running = new WeakSet<Transaction>();

  constructor(
    private readonly book: Book,
    private readonly discovery: DiscoveryService,
  ) {}

  /** Whether a held command is running in this write. What it dispatches in turn is part of it. */
  isRunningIn(tx: Transaction): boolean {
    return this.running.has(tx);
  }

  async run(command: BookCommand): Promise<Handled> {
    this.running.add(command.tx);
    try {
      return await this.book.dispatch(command);
    } finally {
      this.running.delete(command.tx);
    }
  }

  /** Runs a stored request with its requester's rights: all of it, or it throws. */
  async runRequest({ command: name, input, requester }: ApprovalRequest, tx: Transaction): Promise<Handled> {
    const command = new (this.typeNamed(name))(input, tx, requester);
    const handled = await this.run(command);
    if (!(command instanceof RecordFacts)) return handled;
    const warnings = (handled.result as RecordedFacts).flatMap((outcome) => {
      if (outcome instanceof Refusal) throw outcome;
      return outcome.warning ?? [];
    });
    return { warnings };
  }

  private typeNamed(name: string): CommandType {
    const type = this.discovery
      .getProviders()
      .map(({ metatype }) => metatype && (Reflect.getMetadata(HANDLED_COMMAND, metatype) as CommandType | undefined))
      .find((handled) => handled?.commandName === name);
    if (type) return type;
    throw new Refusal('unknown_command', `This version of Soutien has no command ${name}.`, { kind: 'conflict' });
  }
}
