import type { ReactNode } from 'react';
import { Figure } from '../explain/figure';
import { about, type AnyEvent } from '../explain/questions';
import { useWords } from '../i18n/words';
import type { Columns } from './columns';
import { isData } from './facts';
import { StreamLink } from './subject';
import { Table } from './table';

/** The members that hold an event's main sum. */
const SUMS = ['amount', 'costToCome', 'minimum', 'contribution'];

export const EVENT_COLUMNS: Columns<AnyEvent> = {
  date: 'date',
  type: { render: (event) => <EventName event={event} /> },
  stream: { render: ({ stream }) => <StreamLink stream={stream} /> },
  amount: {
    kind: 'amount',
    value: ({ data }) =>
      isData(data) ? SUMS.map((name) => data[name]).find((sum) => typeof sum === 'string') : undefined,
    explain: about.event,
  },
};

/** Events, booked or only foreseen. Each opens with all that it holds. */
export function EventTable({ events, empty }: { events: readonly AnyEvent[]; empty?: string }): ReactNode {
  return <Table rows={events} columns={EVENT_COLUMNS} empty={empty} />;
}

function EventName({ event }: { event: AnyEvent }): ReactNode {
  const words = useWords();
  const name = words.event(event.type);
  const kind = isData(event.data) ? (event.data.kind ?? event.data.type) : undefined;
  return (
    <Figure question={about.event(event)}>
      {name}
      {typeof kind === 'string' && ` · ${words.term(kind)}`}
    </Figure>
  );
}
