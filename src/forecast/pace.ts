import { setImmediate as nextTurn } from 'node:timers/promises';

const TURN_MS = 10;

/** Shares the thread: long work calls `breathe` often, and requests are answered in between. */
export class Pace {
  private since: number = performance.now();

  constructor(private readonly signal?: AbortSignal) {}

  async breathe(): Promise<void> {
    if (performance.now() - this.since < TURN_MS) return;
    await nextTurn();
    this.signal?.throwIfAborted();
    this.since = performance.now();
  }
}
