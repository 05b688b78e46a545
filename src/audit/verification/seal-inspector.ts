import { EMPTY_LOG, type Head } from '../../event-log/chain.js';
import { groupBy } from '../../kernel/collections.js';
import { isSigned, SEAL_ISSUED, sealSchema, type Seal } from '../seals/seal.js';
import { findingAt, type Finding, type ReadEvent } from './finding.js';
import { counted, type Inspector } from './inspector.js';

/** What an auditor brings from outside the book. */
export interface Evidence {
  readonly seals?: readonly Seal[];
  /** If any is given, every seal must be signed by one of them. */
  readonly publicKeys?: readonly string[];
}

/** Checks the seals that the log holds, and the log against the seals that an auditor kept. */
export class SealInspector implements Inspector {
  readonly check = 'seals';
  private readonly kept: readonly Seal[];
  private readonly keptAt: ReadonlyMap<number, readonly Seal[]>;
  private readonly trustedKeys: readonly string[];
  private readonly keysSeen = new Set<string>();
  private sealsInLog = 0;
  private previous: Head = EMPTY_LOG;
  /** The history is proven up to here by a kept seal. */
  private proven = 0;

  constructor({ seals = [], publicKeys = [] }: Evidence) {
    this.kept = seals.toSorted((a, b) => a.position - b.position);
    this.keptAt = groupBy(seals, (seal) => seal.position);
    this.trustedKeys = publicKeys;
  }

  inspect(events: readonly ReadEvent[]): Finding | undefined {
    for (const event of events) {
      const fault = event.type === SEAL_ISSUED ? this.faultOfIssued(event) : undefined;
      if (fault) return findingAt(event, 'wrong_seal', `This seal ${fault}.`);
      const finding = this.keptAt.has(event.position) ? this.compareWithKept(event) : undefined;
      if (finding) return finding;
      this.previous = event;
    }
    return undefined;
  }

  conclude(head: Head): Finding | string {
    const forged = this.kept.map((seal) => this.faultOfKept(seal)).find(Boolean);
    if (forged) return forged;
    const beyond = this.kept.findLast((seal) => seal.position > head.position);
    if (beyond) {
      const covered = `the kept seal of ${beyond.year} covers ${counted(beyond.position, 'event')}`;
      const message = `The history was cut: it ends at event ${head.position}, but ${covered}.`;
      return { code: 'history_cut', message, position: head.position + 1 };
    }
    if (this.trustedKeys.length > 0 && this.sealsInLog + this.kept.length === 0) {
      return { code: 'no_seal', message: 'There is no seal to check against the public key.' };
    }
    const keys = this.keysSeen.size > 1 ? `, signed by ${this.keysSeen.size} different keys` : '';
    const proof =
      this.kept.length > 0
        ? `${counted(this.kept.length, 'kept seal')} matched, up to event ${this.proven}.`
        : 'No kept seal was given, so a cut tail would not show.';
    return `${counted(this.sealsInLog, 'seal')} in the log${keys}. ${proof}`;
  }

  private faultOfIssued(event: ReadEvent): string | undefined {
    const { data: seal } = sealSchema.safeParse(JSON.parse(event.data));
    if (!seal) return 'is malformed';
    this.sealsInLog++;
    this.keysSeen.add(seal.publicKey);
    if (seal.position === this.previous.position && seal.hash === this.previous.hash)
      return this.faultOfSignature(seal);
    return 'was made for another history: an event before it was changed, added or removed';
  }

  private compareWithKept(event: ReadEvent): Finding | undefined {
    for (const seal of this.keptAt.get(event.position) ?? []) {
      const forged = this.faultOfKept(seal);
      if (forged) return forged;
      if (seal.hash === event.hash) continue;
      const where = `between events ${this.proven + 1} and ${event.position}`;
      const message = `Its hash is not that of the kept seal of ${seal.year}: the history was rewritten ${where}.`;
      return findingAt(event, 'history_rewritten', message);
    }
    this.proven = event.position;
    return undefined;
  }

  private faultOfKept(seal: Seal): Finding | undefined {
    const fault = this.faultOfSignature(seal);
    return fault ? { code: 'wrong_kept_seal', message: `The kept seal of ${seal.year} ${fault}.` } : undefined;
  }

  private faultOfSignature(seal: Seal): string | undefined {
    if (!isSigned(seal)) return 'does not match its signature';
    if (this.trustedKeys.length === 0 || this.trustedKeys.includes(seal.publicKey)) return undefined;
    return `is signed by another key, ${seal.publicKey}`;
  }
}
