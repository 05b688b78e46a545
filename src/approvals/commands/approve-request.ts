import { CommandHandler } from '@nestjs/cqrs';
import { z } from 'zod';
import { bookCommand, type Handled } from '../../book/book-command.js';
import { Clock } from '../../kernel/clock.js';
import { idField } from '../../kernel/fields.js';
import { Approval } from '../approval.aggregate.js';
import { HeldCommands } from '../held-commands.js';

/** Runs a waiting command. If the book now refuses it, nothing is written and it goes on waiting. */
export class ApproveRequest extends bookCommand('approve-request', z.strictObject({ id: idField })) {}

@CommandHandler(ApproveRequest)
export class ApproveRequestHandler {
  constructor(
    private readonly held: HeldCommands,
    private readonly clock: Clock,
  ) {}

  async execute({ input, tx, caller }: ApproveRequest): Promise<Handled> {
    const approval = await tx.load(new Approval(input.id));
    const request = approval.grant(caller, tx.head.position + 1, this.clock.today());
    const handled = await this.held.runRequest(request, tx);
    tx.save(approval);
    return handled;
  }
}
