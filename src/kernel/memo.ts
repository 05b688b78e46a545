import { getOrAdd } from './collections.js';

/** Remembers the results of a costly pure function, and forgets them all when there are too many. */
export class Memo<Value> {
  private readonly values = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  get(key: string, compute: () => Value): Value {
    if (this.values.size > this.capacity) this.values.clear();
    return getOrAdd(this.values, key, compute);
  }
}
