import { getOrAdd } from '../kernel/collections.js';
import { earliest, type PlainDate } from '../kernel/dates.js';

/** When each loan is next to be reviewed, in memory. */
export class ReviewAgenda<Key> {
  private readonly days = new Map<Key, PlainDate>();
  private readonly byDay = new Map<PlainDate, Set<Key>>();

  get firstDay(): PlainDate | undefined {
    return earliest(this.byDay.keys());
  }

  /** In no order. */
  dueBy(day: PlainDate): Key[] {
    const due: Key[] = [];
    for (const [date, keys] of this.byDay) if (date <= day) for (const key of keys) due.push(key);
    return due;
  }

  /** Keeps an earlier day, if the loan has one. */
  wake(key: Key, day: PlainDate): void {
    const planned = this.days.get(key);
    if (!planned || day < planned) this.plan(key, day);
  }

  /** Replaces the loan's day. */
  plan(key: Key, day: PlainDate | undefined): void {
    const planned = this.days.get(key);
    const others = planned && this.byDay.get(planned);
    if (planned && others?.delete(key) && others.size === 0) this.byDay.delete(planned);
    if (!day) {
      this.days.delete(key);
      return;
    }
    this.days.set(key, day);
    getOrAdd(this.byDay, day, () => new Set()).add(key);
  }
}
