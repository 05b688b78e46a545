import { CommandHandler } from '@nestjs/cqrs';
import { z } from 'zod';
import { bookCommand } from '../../book/book-command.js';
import { Clock } from '../../kernel/clock.js';
import { idField, reasonField } from '../../kernel/fields.js';
import { Approval } from '../approval.aggregate.js';

const schema = z.strictObject({ id: idField, reason: reasonField });

/** An approver says no. */
export class RejectRequest extends bookCommand('reject-request', schema) {}

/** The requester takes it back. */
export class WithdrawRequest extends bookCommand('withdraw-request', schema) {}

@CommandHandler(RejectRequest)
export class RejectRequestHandler {
  constructor(private readonly clock: Clock) {}

  async execute({ input, tx, caller }: RejectRequest): Promise<void> {
    const approval = await tx.load(new Approval(input.id));
    approval.reject(caller, input.reason, this.clock.today());
    tx.save(approval);
  }
}

@CommandHandler(WithdrawRequest)
export class WithdrawRequestHandler {
  constructor(private readonly clock: Clock) {}

  async execute({ input, tx, caller }: WithdrawRequest): Promise<void> {
    const approval = await tx.load(new Approval(input.id));
    approval.withdraw(caller, input.reason, this.clock.today());
    tx.save(approval);
  }
}
