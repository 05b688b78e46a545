import { Injectable } from '@nestjs/common';
import { Database } from '../../database/database.js';
import { DecisionChecks } from '../../event-log/decision-check.js';
import { Projection } from '../../event-log/projection.js';
import { readStored } from '../../event-log/reading.js';
import { Extensions } from '../../platform/extensions.js';
import { Replica } from '../../replica/replica.js';
import { DecisionInspector } from './decision-inspector.js';
import { inspectLog, type OnProgress } from './inspect-log.js';
import type { Verification } from './inspector.js';
import { ReadModelInspector } from './read-model-inspector.js';
import { ReplicaInspector } from './replica-inspector.js';
import { scanLog } from './scan-log.js';
import { SealInspector } from './seal-inspector.js';
import { verifyChain } from './verify-chain.js';
import type { VerificationRequest } from './verify-file.js';

/** Verifies the book as it stands at one moment. It writes nothing, and writes go on meanwhile. */
@Injectable()
export class Verifier {
  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
    private readonly decisionChecks: DecisionChecks,
    private readonly replica: Replica,
  ) {}

  async verify(request: VerificationRequest = {}, onProgress?: OnProgress): Promise<Verification> {
    const seals = new SealInspector(request);
    if (request.chainOnly) return verifyChain(this.database, [seals], onProgress);

    const copies = this.replica.copy ? [await ReplicaInspector.open(this.replica.copy)] : [];
    return this.database.snapshot(async (snapshot) => {
      const readModels = await ReadModelInspector.open(snapshot, this.extensions.all(Projection));
      const decisions = new DecisionInspector(this.decisionChecks.create(), async (position) =>
        (await readStored(snapshot, position - 1, 1)).at(0),
      );
      const inspectors = [seals, decisions, readModels, ...copies];
      return inspectLog(scanLog(snapshot), inspectors, onProgress).finally(() => decisions.dispose());
    });
  }
}
