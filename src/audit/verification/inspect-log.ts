import { ChainWalk } from './chain-walk.js';
import { BrokenLog, describeFinding, type Batches, type Finding } from './finding.js';
import { counted, type CheckName, type CheckOutcome, type Inspector, type Verification } from './inspector.js';

/** Told the position reached, after each batch. */
export type OnProgress = (position: number) => unknown;

/** One pass over a copy of the log. A broken chain ends it; any other check stops alone at its first finding. */
export async function inspectLog(
  batches: Batches,
  inspectors: readonly Inspector[],
  onProgress?: OnProgress,
): Promise<Verification> {
  const chain = new ChainWalk();
  const findings = new Map<CheckName, Finding>();
  try {
    for await (const events of chain.follow(batches)) {
      for (const inspector of inspectors) {
        const finding = findings.has(inspector.check) ? undefined : await inspector.inspect(events);
        if (finding) findings.set(inspector.check, finding);
      }
      await onProgress?.(chain.head.position);
    }
  } catch (error) {
    if (!(error instanceof BrokenLog)) throw error;
    findings.set('chain', error.finding);
  }

  const { position, hash } = chain.head;
  const checks = [outcomeOf('chain', findings.get('chain') ?? `${counted(position, 'event')}, each in its place.`)];
  for (const inspector of inspectors) {
    const { check } = inspector;
    const conclusion =
      findings.get(check) ?? (findings.has('chain') ? undefined : await inspector.conclude(chain.head));
    checks.push(outcomeOf(check, conclusion));
  }
  const [finding] = checks.flatMap((outcome) => outcome.finding ?? []).sort((a, b) => rank(a) - rank(b));
  return { ok: !finding, position, hash, finding, checks };
}

function outcomeOf(check: CheckName, conclusion: Finding | string | undefined): CheckOutcome {
  if (conclusion === undefined) return { check, status: 'skipped', detail: 'Stopped where the chain breaks.' };
  if (typeof conclusion === 'string') return { check, status: 'passed', detail: conclusion };
  return { check, status: 'failed', detail: describeFinding(conclusion), finding: conclusion };
}

function rank(finding: Finding): number {
  return finding.position ?? Number.MAX_SAFE_INTEGER;
}
