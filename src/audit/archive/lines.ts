import { createReadStream } from 'node:fs';
import { TextDecoder } from 'node:util';
import { messageOf, Refusal } from '../../kernel/refusal.js';

const LONGEST_LINE = 64 * 1024 * 1024;

/** UTF-8, unless the text starts with the mark that Windows PowerShell gives redirected output. Marks are dropped. */
export function decoderFor(start: Uint8Array): TextDecoder {
  return new TextDecoder(start[0] === 0xff && start[1] === 0xfe ? 'utf-16le' : 'utf-8');
}

/** A file's lines, in batches. Only a line feed ends one: JSON leaves the other Unicode line breaks unescaped. */
export async function* readLines(path: string): AsyncGenerator<string[]> {
  let decoder: TextDecoder | undefined;
  let unfinished = '';
  try {
    for await (const chunk of createReadStream(path, { highWaterMark: 1024 * 1024 }) as AsyncIterable<Buffer>) {
      decoder ??= decoderFor(chunk);
      const lines = (unfinished + decoder.decode(chunk, { stream: true })).split('\n');
      unfinished = lines.pop() ?? '';
      yield lines;
      if (unfinished.length > LONGEST_LINE) throw new RangeError('a line is too long to be an event');
    }
  } catch (error) {
    throw new Refusal('unreadable_file', `Cannot read ${path}: ${messageOf(error)}.`);
  }
  yield [unfinished + (decoder?.decode() ?? '')];
}
