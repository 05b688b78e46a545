import type { INestApplicationContext } from '@nestjs/common';
import { Recovery } from '../src/audit/archive/recovery.js';
import { Verifier } from '../src/audit/verification/verifier.js';
import { Runs } from '../src/calendar/runs.js';
import { Database } from '../src/database/database.js';
import { readHead } from '../src/event-log/event-table.js';
import { Importer } from '../src/intake/importer.js';
import { plainDate } from '../src/kernel/dates.js';
import { millisecondsOf } from './measuring.js';
import { OPERATOR, withApp, withClient } from './workbench.js';

export interface StepResult {
  readonly ms: number;
  /** In the log, after the step. */
  readonly events: number;
  /** Of the process, which means something only if the step had one to itself. */
  readonly peakMiB: number;
}

async function verify(app: INestApplicationContext, chainOnly: boolean): Promise<void> {
  const verification = await app.get(Verifier).verify({ chainOnly });
  if (!verification.ok) throw new Error(`The book does not verify: ${JSON.stringify(verification)}`);
}

/** What the commands of the same names call. The argument is a folder to import, or a day to run until. */
const STEPS = {
  import: (app, folder) => app.get(Importer).import([folder], { caller: OPERATOR, patient: true }),
  run: async (app, until) => {
    const { stop } = await app.get(Runs).until(plainDate(until), OPERATOR.name);
    if (stop) throw new Error(stop.message);
  },
  chain: (app) => verify(app, true),
  verify: (app) => verify(app, false),
  rebuild: (app) => app.get(Recovery).rebuild(),
} satisfies Record<string, (app: INestApplicationContext, argument: string) => Promise<unknown>>;
export type StepName = keyof typeof STEPS;

/** The clock starts once the application has, and after a checkpoint, so that no step pays for the one before. */
export function timeStep(url: string, name: StepName, argument = ''): Promise<StepResult> {
  return withApp(url, async (app) => {
    await withClient(url, (client) => client.query('CHECKPOINT'));
    const ms = await millisecondsOf(() => STEPS[name](app, argument));
    const { position: events } = await readHead(app.get(Database));
    return { ms, events, peakMiB: process.resourceUsage().maxRSS / 1024 };
  });
}
