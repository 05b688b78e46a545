import { RECORDED, type Admission } from '../book/fact-kind.js';
import { FactSet } from '../book/fact-set.js';
import { Aggregate } from '../event-log/aggregate.js';
import type { PlainDate } from '../kernel/dates.js';
import { tapeStream, type TapeEvent } from './capital.events.js';
import type { Exposure } from './rules/deal.schemas.js';
import { checkExposure } from './rules/tape.js';

/** A tape is long and read whole, so its rows share events. */
const EXPOSURES_AN_EVENT = 500;

/** A deal's pool on one cut-off date. */
export class Tape extends Aggregate<TapeEvent> {
  private readonly facts = new FactSet<Exposure>('exposure', ({ exposureId }) => exposureId);
  private readonly admitted = new FactSet<Exposure>('exposure', ({ exposureId }) => exposureId);

  constructor(
    dealId: string,
    readonly date: PlainDate,
  ) {
    super(tapeStream(dealId, date));
  }

  get exposures(): Exposure[] {
    return this.facts.values();
  }

  /** Sets a new exposure aside for `recordAdmitted`. */
  admit(exposure: Exposure, reinstate: boolean): Admission {
    const known = this.admitted.compare(exposure, true) ?? this.facts.compare(exposure, reinstate);
    if (known) return known;
    checkExposure(exposure, '');
    this.admitted.add(exposure);
    return RECORDED;
  }

  recordAdmitted(): void {
    const fresh = this.admitted.values().filter(({ exposureId }) => !this.facts.get(exposureId));
    for (let start = 0; start < fresh.length; start += EXPOSURES_AN_EVENT) {
      const exposures = fresh.slice(start, start + EXPOSURES_AN_EVENT);
      this.raise({ type: 'tape.exposures_recorded.v1', date: this.date, data: { exposures } });
    }
  }

  cancel(exposureId: string, reason: string, replacing: boolean): void {
    this.facts.toCancel(exposureId, replacing);
    this.raise({ type: 'tape.exposure_cancelled.v1', date: this.date, data: { key: exposureId, reason } });
  }

  protected evolve(event: TapeEvent): void {
    if (event.type === 'tape.exposure_cancelled.v1') this.facts.remove(event.data.key);
    else for (const exposure of event.data.exposures) this.facts.add(exposure);
  }
}
