import { canonicalJson, sameJson } from '../event-log/canonical-json.js';
import type { NewEvent, RecordedEvent } from '../event-log/event.js';

/** Its data is canonical JSON: smaller than objects, and ready to compare. */
type Expected = Omit<NewEvent, 'data'> & { readonly data: string };

/** What the rules decided on one day, in order, and the log has yet to show. */
export class ExpectedDecisions {
  private events: Expected[] = [];
  private next = 0;

  get isEmpty(): boolean {
    return this.next === this.events.length;
  }

  add(events: readonly NewEvent[]): void {
    if (this.isEmpty) [this.events, this.next] = [[], 0];
    for (const event of events) this.events.push({ ...event, data: canonicalJson(event.data) });
  }

  /** Takes the next one if the log's event is that one, and otherwise says what is wrong. */
  match(event: RecordedEvent): string | undefined {
    const expected = this.events[this.next];
    const isAlike = ({ stream, type, date }: Expected): boolean =>
      stream === event.stream && type === event.type && date === event.date;
    if (!expected || !isAlike(expected)) {
      const isSkipped = expected && (expected.date < event.date || this.events.slice(this.next).some(isAlike));
      return isSkipped ? this.missing() : `The rules give no such decision on ${event.date}.`;
    }
    if (canonicalJson(event.data) !== expected.data) {
      return `The decision of ${event.date} is wrong: ${firstDifference(event.data, JSON.parse(expected.data), [])}.`;
    }
    if (event.cause !== `close:${event.date}`)
      return `Only the close of ${event.date} decides this, not "${event.cause}".`;
    this.next++;
    return undefined;
  }

  /** Names the next one, if there is one. */
  missing(): string | undefined {
    const expected = this.events[this.next];
    if (!expected) return undefined;
    const { amount } = JSON.parse(expected.data) as { amount?: string };
    const decision = `${expected.type}${amount ? ` of ${amount}` : ''} in ${expected.stream} on ${expected.date}`;
    return `A decision is missing before this event: ${decision}.`;
  }
}

function firstDifference(recorded: unknown, recomputed: unknown, path: readonly string[]): string {
  if (isRecord(recorded) && isRecord(recomputed)) {
    const key = Object.keys({ ...recomputed, ...recorded }).find((name) => !sameJson(recorded[name], recomputed[name]));
    if (key !== undefined) return firstDifference(recorded[key], recomputed[key], [...path, key]);
  }
  const show = (value: unknown): string => (value === undefined ? 'nothing' : JSON.stringify(value).slice(0, 200));
  return `${path.join('.') || 'its data'} is recorded as ${show(recorded)}, but the rules give ${show(recomputed)}`;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
