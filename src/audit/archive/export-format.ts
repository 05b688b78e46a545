import { z } from 'zod';
import { canonicalJson } from '../../event-log/canonical-json.js';
import { hashedText } from '../../event-log/chain.js';
import type { StoredEvent } from '../../event-log/event.js';
import { isPlainDate, type PlainDate } from '../../kernel/dates.js';
import { check, messageOf } from '../../kernel/refusal.js';
import { hashField } from '../seals/seal.js';
import { BrokenLog, type ReadEvent } from '../verification/finding.js';
import { readLines } from './lines.js';

const lineSchema = z.strictObject({
  hash: hashField,
  actor: z.string(),
  cause: z.string(),
  data: z.custom<object>((data) => typeof data === 'object' && data !== null, 'must be an object'),
  date: z.custom<PlainDate>((date) => typeof date === 'string' && isPlainDate(date), 'must be an ISO date'),
  position: z.int(),
  previousHash: hashField,
  recordedAt: z.iso.datetime({ precision: 3 }),
  stream: z.string(),
  type: z.string(),
  version: z.int(),
});

/** The hash comes first, so that cutting it off leaves exactly the text that was hashed. */
export function exportLine(event: StoredEvent, previousHash: string): string {
  return `{"hash":"${event.hash}",${hashedText(event, previousHash).slice(1)}\n`;
}

/** The event on a line, or why there is none. Spacing and the order of members are free, as in any JSON. */
export function parseLine(text: string, line?: number): ReadEvent | string {
  try {
    const result = check(lineSchema, JSON.parse(text));
    if ('value' in result) return { ...result.value, data: canonicalJson(result.value.data), line };
    const [problem] = result.problems;
    return [problem?.field, problem?.message].filter(Boolean).join(' ');
  } catch (error) {
    return error instanceof SyntaxError ? 'it is not complete JSON' : messageOf(error);
  }
}

/** The events of an export, then `BrokenLog` at the first line that is not one. */
export async function* readExport(path: string): AsyncGenerator<ReadEvent[]> {
  let line = 0;
  let position = 0;
  for await (const lines of readLines(path)) {
    const events: ReadEvent[] = [];
    for (const text of lines) {
      line++;
      if (text.trim() === '') continue;
      position++;
      const event = parseLine(text, line);
      if (typeof event === 'string') {
        yield events;
        throw new BrokenLog({ code: 'unreadable_line', message: `This is not an event: ${event}.`, line, position });
      }
      events.push(event);
    }
    yield events;
  }
  // A copy that failed leaves an empty file, which must never pass for a sound backup.
  if (position === 0) throw new BrokenLog({ code: 'empty_export', message: `${path} holds no event.` });
}
