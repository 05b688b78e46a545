import type { CollectorFactEvent } from '../collectors/collector.events.js';
import { splitStream, type RecordedEvent } from '../event-log/event.js';
import type { GenerationFactEvent } from '../generations/generation.events.js';
import type { LoanFactEvent } from '../loans/loan.events.js';

/** What an event is to the fund. A `notice` says why a run stopped, and moves no money. */
export type Nature = 'foreign' | 'misplaced' | 'fact' | 'decision' | 'days_closed' | 'notice';

/** The fund's categories, and the id of their stream where they have only one. */
const CATEGORIES: ReadonlyMap<string, string | undefined> = new Map([
  ['loan', undefined],
  ['collector', undefined],
  ['generation', undefined],
  ['calendar', 'fund'],
  ['income', 'fund'],
  ['parameters', 'fund'],
  ['rates', 'market'],
]);

/** A record, so that a new type of fact does not compile until it is listed. */
const AGGREGATE_FACTS: Record<(LoanFactEvent | CollectorFactEvent | GenerationFactEvent)['type'], true> = {
  'loan.registered.v1': true,
  'loan.registration_cancelled.v1': true,
  'loan.declared.v1': true,
  'loan.declaration_cancelled.v1': true,
  'loan.changed.v1': true,
  'loan.change_cancelled.v1': true,
  'collector.weighted.v1': true,
  'collector.weighting_cancelled.v1': true,
  'collector.paid.v1': true,
  'collector.payment_cancelled.v1': true,
  'collector.adjusted.v1': true,
  'collector.adjustment_cancelled.v1': true,
  'generation.hypothesised.v1': true,
  'generation.hypotheses_cancelled.v1': true,
  'generation.revision_agreed.v1': true,
  'generation.revision_cancelled.v1': true,
  'generation.reopened.v1': true,
};

const FACTS: ReadonlySet<string> = new Set([
  ...Object.keys(AGGREGATE_FACTS),
  'calendar.went_live.v1',
  'income.earned.v1',
  'income.earning_cancelled.v1',
  'parameters.changed.v1',
  'parameters.change_cancelled.v1',
  'rates.observed.v1',
  'rates.observation_cancelled.v1',
]);

/** By type and stream, never by cause, which a forger chooses. Whatever is not a known fact has to be recomputed. */
export function natureOf({ stream, type, data }: RecordedEvent): Nature {
  const { category, id } = splitStream(stream);
  const family = type.slice(0, type.indexOf('.'));
  if (!CATEGORIES.has(category)) return CATEGORIES.has(family) ? 'misplaced' : 'foreign';
  if ((family !== category && family !== 'alert') || id !== (CATEGORIES.get(category) ?? id)) return 'misplaced';
  if (FACTS.has(type)) return 'fact';
  if (type === 'calendar.days_closed.v1') return 'days_closed';
  const isStop = category === 'calendar' && 'key' in data && String(data.key).startsWith('run_stopped:');
  return isStop && family === 'alert' ? 'notice' : 'decision';
}
