import { z } from 'zod';
import type { DecisionChecks } from '../../event-log/decision-check.js';
import { readExport } from '../archive/export-format.js';
import { publicKeyField, sealSchema } from '../seals/seal.js';
import { DecisionInspector } from './decision-inspector.js';
import type { ReadEvent } from './finding.js';
import { inspectLog, type OnProgress } from './inspect-log.js';
import type { Verification } from './inspector.js';
import { SealInspector } from './seal-inspector.js';

export const verificationRequestSchema = z
  .strictObject({
    chainOnly: z.boolean().optional().describe('Check the chain and the seals, and nothing else'),
    seals: z.array(sealSchema).max(500).optional().describe('Seals that an auditor kept'),
    publicKeys: z.array(publicKeyField).max(100).optional().describe('Every seal must be signed by one of these'),
  })
  .meta({ id: 'VerificationRequest' });
export type VerificationRequest = z.infer<typeof verificationRequestSchema>;

/** Verifies an export, with no database. */
export async function verifyFile(
  path: string,
  decisionChecks: DecisionChecks,
  request: VerificationRequest = {},
  onProgress?: OnProgress,
): Promise<Verification> {
  const seals = new SealInspector(request);
  if (request.chainOnly) return inspectLog(readExport(path), [seals], onProgress);
  const decisions = new DecisionInspector(decisionChecks.create(), (position) => findInExport(path, position));
  return inspectLog(readExport(path), [seals, decisions], onProgress).finally(() => decisions.dispose());
}

async function findInExport(path: string, position: number): Promise<ReadEvent | undefined> {
  try {
    for await (const events of readExport(path)) {
      const event = events.find((candidate) => candidate.position === position);
      if (event) return event;
    }
  } catch {
    // The pass itself reports a line that cannot be read.
  }
  return undefined;
}
