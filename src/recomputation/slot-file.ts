import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The three numbers kept in memory for each slot. */
const [OFFSET, LENGTH, ROOM, FIELDS] = [0, 1, 2, 3];

/**
 * Texts by slot number, in a temporary file that has no name, so that nothing is left however the process ends.
 * The calls block: each moves a few hundred bytes to or from the page cache, which costs less than a promise.
 */
export class SlotFile {
  private descriptor: number | undefined;
  private index = new Float64Array(1024 * FIELDS);
  private buffer = Buffer.allocUnsafe(1 << 16);
  private end = 0;

  read(slot: number): string {
    const length = this.field(slot, LENGTH);
    if (readSync(this.file(), this.buffer, 0, length, this.field(slot, OFFSET)) !== length) {
      throw new Error('The temporary file of loans was cut short');
    }
    return this.buffer.toString('utf8', 0, length);
  }

  /** A text that outgrows its place moves to one twice its size, so the file stays within four times what it holds. */
  write(slot: number, text: string): void {
    while ((slot + 1) * FIELDS > this.index.length) {
      const larger = new Float64Array(this.index.length * 2);
      larger.set(this.index);
      this.index = larger;
    }
    // A UTF-16 code unit takes at most three bytes.
    if (text.length * 3 > this.buffer.length) this.buffer = Buffer.allocUnsafe(text.length * 6);
    const length = this.buffer.write(text);
    const room = this.field(slot, ROOM);
    if (length > room) {
      this.index[slot * FIELDS + OFFSET] = this.end;
      this.end += this.index[slot * FIELDS + ROOM] = room === 0 ? length : length * 2;
    }
    this.index[slot * FIELDS + LENGTH] = length;
    for (let done = 0; done < length;) {
      done += writeSync(this.file(), this.buffer, done, length - done, this.field(slot, OFFSET) + done);
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private field(slot: number, field: number): number {
    return this.index[slot * FIELDS + field] ?? 0;
  }

  private file(): number {
    if (this.descriptor === undefined) {
      const path = join(tmpdir(), `soutien-${randomUUID()}`);
      this.descriptor = openSync(path, 'wx+', 0o600);
      unlinkSync(path);
    }
    return this.descriptor;
  }
}
