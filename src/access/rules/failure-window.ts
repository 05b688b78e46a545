const WINDOW_MS = 60_000;

/** Bounds the memory that a flood from many addresses can take. */
const MOST_ADDRESSES = 10_000;

/** Counts each address's failures in the minute that follows its first. */
export class FailureWindow {
  private readonly windows = new Map<string, { readonly endsAt: number; failures: number }>();

  constructor(private readonly allowed: number) {}

  /** Counts one failure. Gives the seconds left to wait if it is one too many. */
  fail(address: string, now: number): number | undefined {
    // Windows are held in the order in which they end.
    for (const [oldest, { endsAt }] of this.windows) {
      if (endsAt > now && this.windows.size <= MOST_ADDRESSES) break;
      this.windows.delete(oldest);
    }
    const window = this.windows.get(address) ?? { endsAt: now + WINDOW_MS, failures: 0 };
    this.windows.set(address, window);
    return ++window.failures > this.allowed ? Math.ceil((window.endsAt - now) / 1000) : undefined;
  }
}
