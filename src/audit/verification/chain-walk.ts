import { EMPTY_LOG, hashOf, type Head } from '../../event-log/chain.js';
import { BrokenLog, findingAt, type Batches, type Finding, type ReadEvent } from './finding.js';
import { isCanonicalObject } from './is-canonical.js';

/** Follows the chain from its first event. It keeps no event: only the version that each stream has reached. */
export class ChainWalk {
  head: Head = EMPTY_LOG;
  private readonly versions = new Map<string, number>();

  /** Passes on the events that continue the chain, then throws `BrokenLog` at the first that does not. */
  async *follow(batches: Batches): AsyncGenerator<readonly ReadEvent[]> {
    for await (const batch of batches) {
      let sound = 0;
      for (const event of batch) {
        const finding = this.faultOf(event);
        if (finding) {
          yield batch.slice(0, sound);
          throw new BrokenLog(finding);
        }
        this.versions.set(event.stream, event.version);
        this.head = event;
        sound++;
      }
      yield batch;
    }
  }

  private faultOf(event: ReadEvent): Finding | undefined {
    const { position, hash, recordedAt } = this.head;
    if (event.position !== position + 1) {
      const cause = event.position > position ? 'it was removed or moved' : 'this one is repeated or was moved';
      return findingAt(event, 'wrong_position', `Event ${position + 1} should come here: ${cause}.`);
    }
    if (event.hash !== hashOf(event, hash) || (event.previousHash ?? hash) !== hash) {
      return findingAt(event, 'wrong_hash', 'Its hash does not follow from its content and the event before it.');
    }
    const version = (this.versions.get(event.stream) ?? 0) + 1;
    if (event.version !== version) {
      return findingAt(event, 'wrong_version', `It has version ${event.version} where its stream needs ${version}.`);
    }
    if (event.recordedAt < recordedAt) {
      return findingAt(event, 'wrong_time', `It is recorded at ${event.recordedAt}, before the event that it follows.`);
    }
    if (!isCanonicalObject(event.data)) return findingAt(event, 'wrong_data', 'Its data is not canonical JSON.');
    return undefined;
  }
}
