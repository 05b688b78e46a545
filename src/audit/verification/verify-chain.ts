import type { Database } from '../../database/database.js';
import { inspectLog, type OnProgress } from './inspect-log.js';
import type { Inspector, Verification } from './inspector.js';
import { scanLog } from './scan-log.js';

/** Checks the chain of the book as it stands at one moment, with any inspectors that need no database. */
export function verifyChain(
  database: Pick<Database, 'snapshot'>,
  inspectors: readonly Inspector[] = [],
  onProgress?: OnProgress,
): Promise<Verification> {
  return database.snapshot((snapshot) => inspectLog(scanLog(snapshot, { readAhead: true }), inspectors, onProgress));
}
