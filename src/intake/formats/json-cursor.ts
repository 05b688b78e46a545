import type { Refusal } from '../../kernel/refusal.js';
import { badFile, LIMITS, overLimit } from '../limits.js';
import type { Cell } from './sheet.js';

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const NESTED: Cell = { type: 'unreadable', text: 'holds a list or an object, where one value is expected' };

/**
 * Reads JSON from a stream, one row's worth at a time. `JSON.parse` would hold the whole file, round long numbers
 * and keep only the last of two equal keys.
 */
export class JsonCursor {
  line = 1;
  private text = '';
  private at = 0;
  private ended = false;

  constructor(private readonly chunks: AsyncIterator<string, void>) {}

  /** Whether a row of the greatest length might run past what is held. */
  get hungry(): boolean {
    return !this.ended && this.text.length - this.at < LIMITS.rowCharacters;
  }

  async fill(): Promise<void> {
    if (!this.hungry) return;
    const parts = [this.text.slice(this.at)];
    for (let length = 0; length < LIMITS.rowCharacters && !this.ended;) {
      const next = await this.chunks.next();
      if (next.done) this.ended = true;
      else length += parts[parts.push(next.value) - 1]?.length ?? 0;
    }
    this.text = parts.join('');
    this.at = 0;
  }

  /** The next character that is not a space; nothing at the end of the file. */
  peek(): string | undefined {
    for (; ; this.at++) {
      const character = this.text[this.at];
      if (character === '\n') this.line++;
      else if (character === undefined && !this.ended) throw this.unexpected('more text');
      else if (character !== ' ' && character !== '\t') return character;
    }
  }

  take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  expect(character: string): void {
    if (!this.take(character)) throw this.unexpected(character);
  }

  /** Whether the next value is a list that starts with an object. */
  atListOfObjects(): boolean {
    return this.peek() === '[' && /^\[\s*\{/.test(this.text.slice(this.at, this.at + 1000));
  }

  /** Steps to the next member of a list or an object, or past its end. */
  more(close: string, first: boolean): boolean {
    if (this.take(close)) return false;
    if (!first && !this.take(',')) throw this.unexpected(`a comma or ${close}`);
    return true;
  }

  key(): string {
    if (this.peek() !== '"') throw this.unexpected('a key in double quotes');
    const key = this.string();
    this.expect(':');
    return key;
  }

  value(depth: number): Cell {
    const start = this.peek();
    if (start === '"') return this.string();
    if (start === '{' || start === '[') return this.skipNested(start, depth);
    SCALAR.lastIndex = this.at;
    const text = SCALAR.exec(this.text)?.[0];
    if (text === undefined) throw this.unexpected('a value');
    this.advance(text.length);
    return text === 'null' ? '' : text === 'true' || text === 'false' ? text : { type: 'number', text };
  }

  unexpected(expected: string): Refusal {
    if (this.at >= this.text.length && !this.ended) {
      return overLimit('The row', `${LIMITS.rowCharacters} characters`, this.line);
    }
    const found = this.at < this.text.length ? JSON.stringify(this.text.slice(this.at, this.at + 12)) : 'its end';
    return badFile('invalid_json', `The JSON has ${found} where ${expected} is expected.`, this.line);
  }

  private skipNested(open: string, depth: number): Cell {
    if (depth >= LIMITS.nesting) throw overLimit('The nesting', `${LIMITS.nesting} levels`, this.line);
    this.at++;
    for (let first = true; this.more(open === '{' ? '}' : ']', first); first = false) {
      if (open === '{') this.key();
      this.value(depth + 1);
    }
    return NESTED;
  }

  private string(): string {
    let end = this.at + 1;
    while (end < this.text.length && this.text[end] !== '"') end += this.text[end] === '\\' ? 2 : 1;
    const literal = this.text.slice(this.at, end + 1);
    this.advance(literal.length);
    try {
      return JSON.parse(literal) as string;
    } catch {
      throw badFile('invalid_json', 'A JSON string is left open, or holds a line end or a bad escape.', this.line);
    }
  }

  private advance(length: number): void {
    if (length > LIMITS.cellCharacters) throw overLimit('A value', `${LIMITS.cellCharacters} characters`, this.line);
    this.at += length;
  }
}
