import { z } from 'zod';
import type { StoredEvent } from '../../event-log/event.js';
import { Refusal } from '../../kernel/refusal.js';

export const findingSchema = z
  .object({
    code: z.string().describe('Stable: test this, not the wording'),
    message: z.string(),
    position: z.int().optional(),
    stream: z.string().optional(),
    type: z.string().optional(),
    line: z.int().optional().describe('In an export'),
    table: z.string().optional().describe('For a read model'),
  })
  .meta({ id: 'Finding' });

/** Something that is wrong, and where. */
export type Finding = z.infer<typeof findingSchema>;

/** An event of some copy of the log. An export also gives its line, and states the hash before it. */
export interface ReadEvent extends StoredEvent {
  readonly line?: number;
  readonly previousHash?: string;
}

/** A copy of the log, in order and in batches. */
export type Batches = AsyncIterable<readonly ReadEvent[]>;

export function findingAt({ position, stream, type, line }: ReadEvent, code: string, message: string): Finding {
  return { code, message, position, stream, type, line };
}

export function describeFinding({ message, position, stream, type, line }: Finding): string {
  const place = Object.entries({ line, position, stream, type }).filter(([, value]) => value !== undefined);
  return place.length > 0 ? `At ${place.map((part) => part.join(' ')).join(', ')}: ${message}` : message;
}

/** Stops work that cannot go on past a finding. */
export class BrokenLog extends Refusal {
  constructor(readonly finding: Finding) {
    super(finding.code, describeFinding(finding), { kind: 'conflict' });
  }
}
