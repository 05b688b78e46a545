import { setTimeout as sleep } from 'node:timers/promises';
import { Lease } from './lease.js';

/** Time for the server to notice that the dead process's session is gone. */
const GRACE_MS = 1000;

const [dataDir] = process.argv.slice(2);
await sleep(GRACE_MS);
if (dataDir) await Lease.abandon(dataDir);
