import { rmSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A private temporary folder, made on first use. It goes with `remove`, or with the process if that is interrupted. */
export class Scratch {
  private static readonly folders = new Set<string>();
  private static readonly removeAll = (): void => {
    for (const folder of Scratch.folders) rmSync(folder, { recursive: true, force: true });
  };

  private folder: string | undefined;
  private files = 0;

  static async use<Result>(work: (scratch: Scratch) => Promise<Result>): Promise<Result> {
    const scratch = new Scratch();
    try {
      return await work(scratch);
    } finally {
      await scratch.remove();
    }
  }

  /** Files are numbered: a name that a user chose never reaches the disk. */
  async newPath(): Promise<string> {
    if (this.folder === undefined) {
      this.folder = await mkdtemp(join(tmpdir(), 'soutien-import-'));
      if (Scratch.folders.add(this.folder).size === 1) process.once('exit', Scratch.removeAll);
    }
    return join(this.folder, String(this.files++));
  }

  async remove(): Promise<void> {
    if (this.folder === undefined) return;
    await rm(this.folder, { recursive: true, force: true });
    Scratch.folders.delete(this.folder);
    if (Scratch.folders.size === 0) process.off('exit', Scratch.removeAll);
  }
}
