import type { DecisionCheck, Finding as WrongDecision } from '../../event-log/decision-check.js';
import { decode } from '../../event-log/upcasting.js';
import { messageOf } from '../../kernel/refusal.js';
import { findingAt, type Finding, type ReadEvent } from './finding.js';
import type { Inspector } from './inspector.js';

/** Finds an event again: a check may only see that a decision was wrong many batches later. */
export type Locate = (position: number) => Promise<ReadEvent | undefined>;

/** Has every scheme recompute its decisions. */
export class DecisionInspector implements Inspector {
  readonly check = 'decisions';

  constructor(
    private readonly checks: readonly DecisionCheck[],
    private readonly locate: Locate,
  ) {}

  inspect(batch: readonly ReadEvent[]): Promise<Finding | undefined> {
    const events = batch.map((event) => decode(event));
    const range = `Events ${batch[0]?.position ?? 0} to ${batch.at(-1)?.position ?? 0}`;
    return this.firstFinding(range, (check) => check.take(events));
  }

  async conclude(): Promise<Finding | string> {
    const finding = await this.firstFinding('The last decisions', (check) => check.finish?.());
    return finding ?? 'Recomputed from the facts then known.';
  }

  async dispose(): Promise<void> {
    for (const check of this.checks) await check.dispose?.();
  }

  private async firstFinding(
    subject: string,
    ask: (check: DecisionCheck) => ReturnType<DecisionCheck['take']>,
  ): Promise<Finding | undefined> {
    let first: WrongDecision | undefined;
    let failure: Finding | undefined;
    for (const check of this.checks) {
      try {
        const found = await ask(check);
        if (found && found.position < (first?.position ?? Infinity)) first = found;
      } catch (error) {
        failure ??= { code: 'recomputation_failed', message: `${subject} cannot be recomputed: ${messageOf(error)}` };
      }
    }
    if (!first) return failure;
    const event = await this.locate(first.position);
    return event ? findingAt(event, 'wrong_decision', first.message) : { code: 'wrong_decision', ...first };
  }
}
