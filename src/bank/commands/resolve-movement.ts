import { CommandHandler } from '@nestjs/cqrs';
import { z } from 'zod';
import { bookCommand } from '../../book/book-command.js';
import { FactKinds } from '../../book/fact-kind.js';
import type { Transaction } from '../../event-log/transaction.js';
import { idField, reasonField } from '../../kernel/fields.js';
import { Refusal } from '../../kernel/refusal.js';
import { readBank, Reconciliation } from '../bank-book.js';
import { assignmentSchema } from '../bank.schemas.js';
import type { Movement } from '../rules/statement.js';
import { Assigner } from './assigner.js';

const reasoned = z.strictObject({ movementId: idField, reason: reasonField });

/** Says what a movement in suspense is. */
export class AssignMovement extends bookCommand(
  'assign-movement',
  z.strictObject({ movementId: idField, assignment: assignmentSchema }),
) {}

/** Takes out of suspense a movement that is none of the fund's business. */
export class SetMovementAside extends bookCommand('set-movement-aside', reasoned) {}

/** Puts a movement back in suspense, and cancels the fact that was made from it. It is a correction. */
export class ReleaseMovement extends bookCommand('release-movement', reasoned, { needsApproval: true }) {}

@CommandHandler(AssignMovement)
export class AssignMovementHandler {
  constructor(private readonly assigner: Assigner) {}

  async execute({ input, tx }: AssignMovement): Promise<void> {
    const { movement, book } = await takeFromSuspense(input.movementId, tx);
    await this.assigner.assign([[movement, input.assignment]], book, tx);
  }
}

@CommandHandler(SetMovementAside)
export class SetMovementAsideHandler {
  async execute({ input: { movementId, reason }, tx }: SetMovementAside): Promise<void> {
    const { movement, book } = await takeFromSuspense(movementId, tx);
    book.bank.movements.match(movement, { type: 'set_aside', reason });
    tx.save(book.bank.movements);
  }
}

@CommandHandler(ReleaseMovement)
export class ReleaseMovementHandler {
  constructor(private readonly kinds: FactKinds) {}

  async execute({ input: { movementId, reason }, tx }: ReleaseMovement): Promise<void> {
    const book = await Reconciliation.read(tx, await readBank(tx));
    const { movements } = book.bank;
    const movement = movements.get(movementId);
    const match = movements.matches.get(movementId);
    if (!match) return;
    const returned = book.orders.flatMap(({ transfers }) => transfers).filter(({ status }) => status === 'returned');
    if (match.type === 'transfer' && returned.some(({ transferId }) => match.transferIds.includes(transferId))) {
      const message = `What ${movementId} paid has come back: release that movement first.`;
      throw new Refusal('transfer_returned', message, { kind: 'conflict' });
    }
    movements.release(movement, reason);
    tx.save(movements);
    if (match.type === 'fact' && match.created && book.fact(match)) {
      await this.kinds.get(match.kind).cancel({ reference: match.reference }, reason, tx);
    }
  }
}

async function takeFromSuspense(id: string, tx: Transaction): Promise<{ movement: Movement; book: Reconciliation }> {
  const book = await Reconciliation.read(tx, await readBank(tx));
  const { movements } = book.bank;
  const movement = movements.get(id);
  if (!book.isInSuspense(movement)) {
    throw new Refusal('not_in_suspense', `Movement ${id} is not in suspense: release it first.`, { kind: 'conflict' });
  }
  if (movements.matches.has(id)) movements.release(movement, 'Its fact was cancelled or changed');
  return { movement, book };
}
