import type { MovementEvent, OrderEvent } from '../../bank/bank.events.js';
import type { CollectorEvent } from '../../collectors/collector.events.js';
import { splitStream, type RecordedEvent } from '../../event-log/event.js';
import type { GenerationEvent } from '../../generations/generation.events.js';
import { compareText } from '../../kernel/collections.js';
import { addDays, later, START_OF_TIME } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';
import type { PlacementEvent } from '../../treasury/placements.aggregate.js';
import { BankPostings } from './bank-postings.js';
import { move, withLiaison, type Entry, type Posting } from './entries.js';
import { CASH, collectorPosting, generationPosting } from './fund-postings.js';

/**
 * The entries that these events of the log make, by date and then in log order. A fact dated in a day that was
 * already closed when it was entered is posted on the day that was open, so a closed day never gets another entry.
 */
export function journalOf(events: readonly RecordedEvent[]): Entry[] {
  const bank = new BankPostings();
  const entries: Entry[] = [];
  let openDay = START_OF_TIME;
  for (const event of events) {
    const { type, date, position } = event;
    if (type === 'calendar.days_closed.v1') openDay = addDays(date, 1);
    const posting = postingOf(event, bank);
    const lines = withLiaison(posting?.lines ?? []);
    if (posting && lines.length > 0) {
      entries.push({ ...posting, lines, position, date: later(date, openDay), pieceDate: date });
    }
  }
  return entries.sort((a, b) => compareText(a.date, b.date));
}

function postingOf(event: RecordedEvent, bank: BankPostings): Posting | undefined {
  const { category, id } = splitStream(event.stream);
  if (category === 'collector') return collectorPosting(event as RecordedEvent<CollectorEvent>, id);
  if (category === 'generation') return generationPosting(event as RecordedEvent<GenerationEvent>, Number(id));
  if (category === 'bank') return bank.of(event as RecordedEvent<MovementEvent | OrderEvent>);
  const { type, data } = event as RecordedEvent<PlacementEvent>;
  if (type !== 'placement.valued.v1') return undefined;
  const lines = move(Money.of(data.amount), { purpose: 'placements', party: data.securityId }, CASH);
  return { journal: 'OD', piece: data.reference, label: `Placement ${data.securityId}`, lines };
}
