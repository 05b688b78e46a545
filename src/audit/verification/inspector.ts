import { z } from 'zod';
import type { Head } from '../../event-log/chain.js';
import { findingSchema, type Finding, type ReadEvent } from './finding.js';

const CHECKS = ['chain', 'seals', 'decisions', 'readModels', 'replica'] as const;
export type CheckName = (typeof CHECKS)[number];

const outcomeSchema = z
  .object({
    check: z.enum(CHECKS),
    status: z.enum(['passed', 'failed', 'skipped']),
    detail: z.string(),
    finding: findingSchema.optional(),
  })
  .meta({ id: 'CheckOutcome' });
export type CheckOutcome = z.infer<typeof outcomeSchema>;

export const verificationSchema = z
  .object({
    ok: z.boolean(),
    position: z.int().describe('The last event up to which the chain holds'),
    hash: z.string().describe("That event's hash"),
    finding: findingSchema.optional().describe('The first thing that is wrong, in log order'),
    checks: z.array(outcomeSchema),
  })
  .meta({ id: 'Verification' });
export type Verification = z.infer<typeof verificationSchema>;

/** One check of a verification. It sees only events whose chain holds, and none after its first finding. */
export interface Inspector {
  readonly check: CheckName;

  inspect(events: readonly ReadEvent[]): Finding | undefined | Promise<Finding | undefined>;

  /** After the last event: what is wrong, or else what was checked, in words. */
  conclude(head: Head): Finding | string | Promise<Finding | string>;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
