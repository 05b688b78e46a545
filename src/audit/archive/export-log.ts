import { randomUUID } from 'node:crypto';
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Sql } from '../../database/sql.js';
import { EMPTY_LOG, type Head } from '../../event-log/chain.js';
import { readHead } from '../../event-log/event-table.js';
import { readStored, scanStored } from '../../event-log/reading.js';
import { messageOf, Refusal } from '../../kernel/refusal.js';
import { exportLine, parseLine } from './export-format.js';

const TAIL_BYTES = 4 * 1024 * 1024;

/** The log up to a head, as JSON Lines. Events never change, so this is consistent without holding a transaction. */
export async function* exportText(sql: Sql, head: Head): AsyncGenerator<string> {
  let previousHash = EMPTY_LOG.hash;
  for await (const batch of scanStored(sql, 0, 2000)) {
    let text = '';
    for (const event of batch) {
      if (event.position > head.position) break;
      text += exportLine(event, previousHash);
      previousHash = event.hash;
    }
    yield text;
    if ((batch.at(-1)?.position ?? 0) >= head.position) return;
  }
}

/** The file appears whole and on disk, or not at all. */
export async function exportToFile(sql: Sql, path: string, { force = false } = {}): Promise<Head> {
  const head = await readHead(sql);
  const target = await realpath(path).catch(() => path);
  const partial = `${target}.${randomUUID().slice(0, 8)}.partial`;
  try {
    const existing = await stat(target).catch(() => undefined);
    if (existing && !existing.isFile()) throw new TypeError('it is not a regular file');
    if (existing && !force) await refuseLosingEvents(sql, target, existing.size);
    await writeFile(partial, exportText(sql, head), { flag: 'wx', mode: 0o600 });
    await sync(partial, 'r+');
    await rename(partial, target);
    if (process.platform !== 'win32') await sync(dirname(target), 'r');
    return head;
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    if (error instanceof Refusal) throw error;
    throw new Refusal('export_failed', `Cannot export to ${path}: ${messageOf(error).replace(partial, path)}.`);
  }
}

/** A nightly backup of an emptied or mistaken book must not replace the only good copy. */
async function refuseLosingEvents(sql: Sql, path: string, size: number): Promise<void> {
  const file = await open(path);
  const { buffer, bytesRead } = await file
    .read({ buffer: Buffer.alloc(TAIL_BYTES), position: Math.max(0, size - TAIL_BYTES) })
    .finally(() => file.close());
  const lastLines = buffer.toString('utf8', 0, bytesRead).trimEnd().split('\n').slice(-2);
  const last = lastLines.map((line) => parseLine(line)).findLast((event) => typeof event !== 'string');
  if (!last) return;
  const [own] = await readStored(sql, last.position - 1, 1);
  if (own?.hash === last.hash) return;
  throw new Refusal(
    'export_would_lose_events',
    `${path} is an export whose event ${last.position} is not in this book. Choose another file, or add --force.`,
    { kind: 'conflict' },
  );
}

async function sync(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}
