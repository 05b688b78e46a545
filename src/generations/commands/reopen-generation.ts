import { CommandHandler } from '@nestjs/cqrs';
import { z } from 'zod';
import { bookCommand } from '../../book/book-command.js';
import { closedUntil } from '../../calendar/calendar-state.js';
import { addDays } from '../../kernel/dates.js';
import { reasonField, yearField } from '../../kernel/fields.js';
import { notFound } from '../../kernel/refusal.js';
import { Generation } from '../generation.aggregate.js';

export const reopeningSchema = z.strictObject({ generation: yearField, reason: reasonField });

/** Lets the facts that wait for a closed generation be booked on the open day. It then closes again by the usual rule. */
export class ReopenGeneration extends bookCommand('reopen-generation', reopeningSchema, { needsApproval: true }) {}

@CommandHandler(ReopenGeneration)
export class ReopenGenerationHandler {
  async execute({ input, tx }: ReopenGeneration): Promise<void> {
    const generation = await tx.load(new Generation(input.generation));
    const closed = await closedUntil(tx);
    if (!generation.isSized || !closed) throw notFound('generation', input.generation, 'generation');
    generation.reopen(addDays(closed, 1), input.reason);
    tx.save(generation);
  }
}
