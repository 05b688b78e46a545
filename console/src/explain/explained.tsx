import { Button, Group, Stack, Text, Title } from '@mantine/core';
import { useInfiniteQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { paths } from 'soutien-api-types';
import { api, ApiError, dataOf, type Schemas } from '../api/client';
import { STAFF, useHasRole } from '../api/identity';
import { useView } from '../api/queries';
import { useViewpoint } from '../api/viewpoint';
import { useMessages, type Catalogue } from '../i18n/language';
import { useFormats, useWords } from '../i18n/words';
import { DataView } from '../parts/data-view';
import { Facts } from '../parts/facts';
import { Said } from '../parts/notice';
import { Empty, Loaded } from '../parts/states';
import { Figure } from './figure';
import { Workings } from './working';

const MESSAGES = {
  events: ['The events that it rests on', 'Les événements sur lesquels il repose'],
  recordedBy: ['The event that records it', 'L’événement qui l’enregistre'],
  stored: ['As stored in the log', 'Tel qu’inscrit au journal'],
  more: ['Show more', 'Afficher la suite'],
  nothing: ['Nothing has been booked for this figure yet.', 'Rien n’a encore été comptabilisé pour ce chiffre.'],
} satisfies Catalogue;

type Parameters = paths['/v1/explanations/{subject}']['get']['parameters'];
export type Subject = Parameters['path']['subject'];
export type Keys = NonNullable<Parameters['query']>;

const EVENTS_PER_PAGE = 25;

export function Nothing(): ReactNode {
  return <Empty>{useMessages(MESSAGES).nothing}</Empty>;
}

/** The server's explanation of a figure: its article, its working and its events. */
export function Explained({ subject, keys }: { subject: Subject; keys: Keys }): ReactNode {
  const t = useMessages(MESSAGES);
  const viewpoint = useViewpoint();
  const answer = useInfiniteQuery({
    queryKey: ['explanation', subject, keys, viewpoint],
    queryFn: ({ pageParam: cursor }) => {
      const query = { ...viewpoint, ...keys, cursor, limit: EVENTS_PER_PAGE };
      return dataOf(api.GET('/v1/explanations/{subject}', { params: { path: { subject }, query } }));
    },
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.nextCursor,
  });
  if (answer.error instanceof ApiError && answer.error.problem.status === 404) return <Nothing />;
  const events = answer.data?.pages.flatMap((page) => page.events) ?? [];
  return (
    <Loaded from={{ data: answer.data?.pages[0], error: answer.error, refetch: answer.refetch }}>
      {({ title, notes, workings, event }) => (
        <>
          <Workings of={workings} note={[`${title}.`, ...notes].join(' ')} />
          {event &&
            (subject === 'event' ? (
              <Stored position={event.position} />
            ) : (
              <Cited title={t.recordedBy} events={[event]} />
            ))}
          {events.length > 0 && <Cited title={t.events} events={events} />}
          {answer.hasNextPage && (
            <Button variant="subtle" size="xs" onClick={() => void answer.fetchNextPage()}>
              {t.more}
            </Button>
          )}
        </>
      )}
    </Loaded>
  );
}

export function Cited({ title, events }: { title: string; events: readonly Schemas['CitedEvent'][] }): ReactNode {
  const words = useWords();
  const formats = useFormats();
  return (
    <div>
      <Title order={4} size="sm">
        {title}
      </Title>
      <ul className="plain-list">
        {events.map(({ position, date, type, summary, amount }) => (
          <li key={position}>
            <Group justify="space-between" wrap="nowrap">
              <Figure question={<Explained subject="event" keys={{ position }} />}>
                {formats.date(date)} · {words.event(type)}
              </Figure>
              {amount && <strong>{formats.amount(amount)}</strong>}
            </Group>
            <Text size="xs" c="dimmed">
              #{position} · <Said>{summary}</Said>
            </Text>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Stored({ position }: { position: number }): ReactNode {
  return useHasRole(STAFF) && <StoredEvent position={position} />;
}

function StoredEvent({ position }: { position: number }): ReactNode {
  const t = useMessages(MESSAGES);
  const stored = useView(['event', position], () =>
    api.GET('/v1/events/{position}', { params: { path: { position } } }),
  );
  return (
    <Loaded from={stored}>
      {({ data: { explanation, ...data }, ...event }) => (
        <Stack className="card" gap="sm">
          <Title order={4} size="sm">
            {t.stored}
          </Title>
          <Facts
            of={event}
            fields={{
              position: 'text',
              date: 'date',
              recordedAt: 'instant',
              stream: 'text',
              type: 'text',
              actor: 'text',
              cause: 'text',
            }}
          />
          <DataView data={data} />
          <pre className="code">SHA-256 {event.hash}</pre>
        </Stack>
      )}
    </Loaded>
  );
}
