import { canonicalJson, sameJson } from '../event-log/canonical-json.js';
import { getOrAdd } from '../kernel/collections.js';
import { Refusal } from '../kernel/refusal.js';
import { UNCHANGED, type Admission } from './fact-kind.js';

/** What is known under one identity. */
export interface Known<Fact> {
  readonly current: Fact | undefined;
  readonly cancelled: readonly Fact[];
}

/**
 * Compares a fact with what is known under its identity. Gives nothing if it is new, the outcome if it changes nothing,
 * and refuses it if the identity is taken by other values. `what` reads as "payment VIR1".
 */
export function compareWithKnown<Fact extends object>(
  fact: Fact,
  known: Known<Fact>,
  what: string,
  reinstate: boolean,
): Admission | undefined {
  if (known.current && sameJson(known.current, fact)) return UNCHANGED;
  if (!reinstate && known.cancelled.some((cancelled) => sameJson(cancelled, fact))) {
    return { status: 'unchanged', warning: `The ${what} was cancelled or corrected with these values, and stays so.` };
  }
  if (known.current) throw conflict(what, known.current, fact);
  return undefined;
}

export function conflict(what: string, known: object, given: object): Refusal {
  const [before, after] = [known, given] as [Record<string, unknown>, Record<string, unknown>];
  const show = (value: unknown): string =>
    value === undefined ? 'blank' : typeof value === 'string' ? value : canonicalJson(value);
  const fields = Object.keys({ ...known, ...given }).filter((field) => !sameJson(before[field], after[field]));
  const differences = fields.map((field) => `${field} ${show(before[field])}, not ${show(after[field])}`);
  return new Refusal(
    'conflict',
    `The ${what} is already recorded with ${differences.join('; ')}. To change it, enter a correction.`,
    { kind: 'conflict', field: fields[0] },
  );
}

/** The fact that a cancellation is about. A cancelled one counts only when a replacement is to bring it back. */
export function factToCancel<Fact>(known: Known<Fact>, what: string, replacing: boolean): Fact {
  const fact = known.current ?? (replacing ? known.cancelled.at(-1) : undefined);
  if (fact) return fact;
  throw known.cancelled.length > 0
    ? new Refusal('already_cancelled', `The ${what} is already cancelled.`, { kind: 'conflict', field: 'key' })
    : new Refusal('unknown_fact', `There is no ${what}.`, { kind: 'not-found', field: 'key' });
}

/** An aggregate's facts of one kind, by identity, with the memory of those that were cancelled. */
export class FactSet<Fact extends object> {
  private readonly current = new Map<string, Fact>();
  private readonly cancelled = new Map<string, Fact[]>();

  constructor(
    /** Reads as "payment" in "The payment VIR1 is already recorded". */
    private readonly noun: string,
    readonly keyOf: (fact: Fact) => string,
  ) {}

  get(key: string): Fact | undefined {
    return this.current.get(key);
  }

  values(): Fact[] {
    return [...this.current.values()];
  }

  add(fact: Fact): void {
    this.current.set(this.keyOf(fact), fact);
  }

  remove(key: string): void {
    const fact = this.current.get(key);
    if (fact) getOrAdd(this.cancelled, key, () => []).push(fact);
    this.current.delete(key);
  }

  /** See `compareWithKnown`. */
  compare(fact: Fact, reinstate: boolean): Admission | undefined {
    const key = this.keyOf(fact);
    return compareWithKnown(fact, this.known(key), `${this.noun} ${key}`, reinstate);
  }

  /** See `factToCancel`. */
  toCancel(key: string, replacing: boolean): Fact {
    return factToCancel(this.known(key), `${this.noun} ${key}`, replacing);
  }

  private known(key: string): Known<Fact> {
    return { current: this.current.get(key), cancelled: this.cancelled.get(key) ?? [] };
  }
}
