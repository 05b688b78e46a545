const BAR_WIDTH = 24;
const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 5000;

/** A bar on a terminal, and a line every few seconds anywhere else. Quick work shows nothing. */
export class Progress {
  private shownAt: number = Date.now();
  private drawn = false;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  /** `share` runs from 0 to 1, and is left out when the total is unknown. */
  update(text: string, share?: number): void {
    const { isTTY, columns } = this.stream;
    if (Date.now() - this.shownAt < (isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS)) return;
    this.shownAt = Date.now();
    const line = share === undefined ? text : `${bar(Math.min(1, Math.max(0, share)))} ${text}`;
    this.stream.write(isTTY ? `\r${line.slice(0, (columns || 80) - 1)}\x1b[K` : `${line}\n`);
    this.drawn = isTTY;
  }

  done(): void {
    if (this.drawn) this.stream.write('\r\x1b[K');
    this.drawn = false;
  }
}

function bar(share: number): string {
  const filled = '#'.repeat(Math.round(share * BAR_WIDTH));
  return `[${filled.padEnd(BAR_WIDTH, '.')}] ${String(Math.floor(share * 100)).padStart(3)} %`;
}
