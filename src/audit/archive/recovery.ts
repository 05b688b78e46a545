import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { EventLog } from '../../event-log/event-log.js';
import { project, Projection } from '../../event-log/projection.js';
import { decode } from '../../event-log/upcasting.js';
import { Refusal } from '../../kernel/refusal.js';
import { Extensions } from '../../platform/extensions.js';
import { ChainWalk } from '../verification/chain-walk.js';
import { BrokenLog, describeFinding, type Batches, type Finding, type ReadEvent } from '../verification/finding.js';
import type { OnProgress } from '../verification/inspect-log.js';
import { counted } from '../verification/inspector.js';
import { scanLog } from '../verification/scan-log.js';
import { SealInspector, type Evidence } from '../verification/seal-inspector.js';

export const rebuiltSchema = z
  .object({ dryRun: z.boolean(), events: z.int(), tables: z.array(z.string()) })
  .meta({ id: 'Rebuilt' });
export type Rebuilt = z.infer<typeof rebuiltSchema>;

export interface RecoveryOptions {
  readonly dryRun?: boolean;
  readonly onProgress?: OnProgress;
}

/** Brings back the log from a copy, or the read models from the log. Each is one write: all or nothing. */
@Injectable()
export class Recovery {
  constructor(
    private readonly log: EventLog,
    private readonly extensions: Extensions,
  ) {}

  restore(source: Batches, options: RecoveryOptions & Evidence = {}): Promise<{ position: number; hash: string }> {
    return this.log.write({ actor: 'system', cause: 'restore', patient: true, dryRun: options.dryRun }, async (tx) => {
      if (tx.head.position > 0) {
        const message = `This book holds ${counted(tx.head.position, 'event')}: restore only fills an empty one.`;
        throw new Refusal('book_not_empty', message, { kind: 'conflict' });
      }
      const seals = new SealInspector(options);
      await followChain(source, 'restored', options, async (events) => {
        const finding = seals.inspect(events);
        if (finding) throw new BrokenLog(finding);
        tx.appendStored(events);
        await tx.flush();
      });
      const { position, hash } = tx.head;
      if (position === 0) throw new Refusal('nothing_to_restore', 'This copy holds no event. Nothing was restored.');
      const conclusion = seals.conclude(tx.head);
      if (typeof conclusion !== 'string') throw nothingWas('restored', conclusion);
      return { position, hash };
    });
  }

  /** Readers keep the old rows until the new ones commit, which TRUNCATE would not allow. Writers wait. */
  rebuild(options: RecoveryOptions = {}): Promise<Rebuilt> {
    const { dryRun = false } = options;
    const projections = this.extensions.all(Projection);
    const tables = projections.flatMap((projection) => [...projection.tables, ...projection.agendas]);
    return this.log.write({ actor: 'system', cause: 'rebuild', patient: true, dryRun }, async (tx) => {
      for (const table of tables.toReversed()) await tx.query(`DELETE FROM ${table}`);
      await followChain(scanLog(tx), 'rebuilt', options, (batch) => {
        const events = batch.map((event) => decode(event));
        return project(projections, events, tx);
      });
      return { dryRun, events: tx.head.position, tables };
    });
  }
}

async function followChain(
  source: Batches,
  done: string,
  { onProgress }: RecoveryOptions,
  take: (events: readonly ReadEvent[]) => Promise<void>,
): Promise<void> {
  const chain = new ChainWalk();
  try {
    for await (const events of chain.follow(source)) {
      await take(events);
      await onProgress?.(chain.head.position);
    }
  } catch (error) {
    throw error instanceof BrokenLog ? nothingWas(done, error.finding) : error;
  }
}

function nothingWas(done: string, finding: Finding): Refusal {
  return new Refusal(finding.code, `${describeFinding(finding)} Nothing was ${done}.`, { kind: 'conflict' });
}
