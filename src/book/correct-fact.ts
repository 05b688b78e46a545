import { CommandHandler } from '@nestjs/cqrs';
import { z } from 'zod';
import { reasonField } from '../kernel/fields.js';
import { parse } from '../kernel/refusal.js';
import { bookCommand, type Handled } from './book-command.js';
import { FactKinds } from './fact-kind.js';
import { soleOutcome } from './record-facts.js';

const fieldsSchema = z.record(z.string(), z.union([z.string(), z.int(), z.boolean()]));

export const correctionSchema = z
  .strictObject({
    kind: z.string().describe('The kind of fact, as files name it: payments, declarations...'),
    key: fieldsSchema.describe("The fields that identify the mistaken fact, such as a payment's reference"),
    replacement: fieldsSchema.optional().describe('The whole row as it should have been; without it, a cancellation'),
    reason: reasonField,
  })
  .meta({ id: 'Correction' });
export type Correction = z.infer<typeof correctionSchema>;

/** Cancels a mistaken fact, and records the right one if there is one. The next close books the effect. */
export class CorrectFact extends bookCommand('correct-fact', correctionSchema, { needsApproval: true }) {}

@CommandHandler(CorrectFact)
export class CorrectFactHandler {
  constructor(private readonly kinds: FactKinds) {}

  async execute({ input, tx }: CorrectFact): Promise<Handled> {
    const kind = this.kinds.get(input.kind);
    const identity = Object.entries(kind.schema.shape).filter(([field]) => kind.identity.includes(field));
    const { key, replacement } = parse(
      z.object({ key: z.strictObject(Object.fromEntries(identity)), replacement: kind.schema.optional() }),
      input,
    );
    await kind.cancel(key, input.reason, tx, replacement);
    return replacement ? soleOutcome(await kind.record([replacement], tx, true)) : {};
  }
}
