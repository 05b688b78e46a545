import type { EventSource } from '../event-log/aggregate.js';
import { sameJson } from '../event-log/canonical-json.js';
import type { RecordedEvent } from '../event-log/event.js';
import { BE_FIRST } from '../guarantees/first-scheme/first-scheme.kinds.js';
import { firstLoan } from '../guarantees/first-scheme/rules/loan.js';
import { firstPortfolio } from '../guarantees/first-scheme/rules/portfolio.js';
import { GuaranteedLoan } from '../guarantees/loan-book/guaranteed-loan.aggregate.js';
import { keyOfStream, streamRange } from '../guarantees/loan-book/streams.js';
import { compareText, groupBy } from '../kernel/collections.js';
import { isPlainDate, type PlainDate } from '../kernel/dates.js';
import { tapePrefix, type AssessmentEvent } from './capital.events.js';
import { decide, type DatedTape, type Decision } from './rules/decide.js';
import type { TermsRow } from './rules/facts.js';
import type { FirstSchemeBook } from './rules/first-scheme.js';
import { Securitisation, unknownDeal } from './securitisation.aggregate.js';
import { Tape } from './tape.aggregate.js';

type Streams = ReadonlyMap<string, readonly RecordedEvent[]>;

function replayed<Source extends EventSource>(aggregate: Source, streams: Streams): Source {
  for (const event of streams.get(aggregate.stream) ?? []) aggregate.apply(event, true);
  return aggregate;
}

/** Oldest first: all of them for an STS deal, else the latest. */
function tapesFor({ dealId, sts }: TermsRow, date: PlainDate, streams: Streams): DatedTape[] {
  const prefix = tapePrefix(dealId);
  const cutOffs = [...streams.keys()]
    .flatMap((stream) => (stream.startsWith(prefix) ? stream.slice(prefix.length) : []))
    .filter(isPlainDate)
    .filter((cutOff) => cutOff <= date)
    .sort(compareText);
  const tapes: DatedTape[] = [];
  for (const cutOff of cutOffs.reverse()) {
    const { exposures } = replayed(new Tape(dealId, cutOff), streams);
    if (exposures.length === 0) continue;
    tapes.unshift({ date: cutOff, exposures });
    if (!sts) break;
  }
  return tapes;
}

function firstSchemeBook(lenderId: string, date: PlainDate, streams: Streams): FirstSchemeBook {
  const [prefix] = streamRange(BE_FIRST.category, lenderId);
  const loans = [...streams.keys()]
    .filter((stream) => stream.startsWith(prefix))
    .flatMap((stream) => replayed(new GuaranteedLoan(BE_FIRST, keyOfStream(stream)), streams).historyOn(date) ?? [])
    .map(firstLoan);
  return { ...firstPortfolio(lenderId, date, loans), loans: loans.filter(({ inPortfolio }) => inPortfolio) };
}

/** What an assessment event should hold, given the events before it in log order. It reads nothing else. */
export function recomputeAssessment({ date, data }: AssessmentEvent, before: readonly RecordedEvent[]): Decision {
  const streams = groupBy(before, ({ stream }) => stream);
  const standing = replayed(new Securitisation(data.dealId), streams).standingOn(date);
  if (!standing) throw unknownDeal(data.dealId, date);
  const tapes = tapesFor(standing.terms, date, streams);
  const { firstScheme, lenderId } = standing.terms;
  const book = firstScheme && lenderId !== undefined ? firstSchemeBook(lenderId, date, streams) : undefined;
  return decide({ standing, tapes, firstScheme: book }, date);
}

/** The first place where a recorded value differs from the recomputed one, in words. */
export function firstDifference(
  recorded: unknown,
  recomputed: unknown,
  path: readonly string[] = [],
): string | undefined {
  if (sameJson(recorded, recomputed)) return undefined;
  if (typeof recorded !== 'object' || typeof recomputed !== 'object' || !recorded || !recomputed) {
    const show = (value: unknown): string => (value === undefined ? 'absent' : JSON.stringify(value).slice(0, 200));
    return `${path.join('.')} is recorded as ${show(recorded)}, but the rules give ${show(recomputed)}`;
  }
  const [ours, theirs] = [recorded, recomputed] as [Record<string, unknown>, Record<string, unknown>];
  const key = Object.keys({ ...theirs, ...ours }).find((name) => !sameJson(ours[name], theirs[name]));
  return key === undefined
    ? `${path.join('.')} has another shape`
    : firstDifference(ours[key], theirs[key], [...path, key]);
}
