import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useCalendar, useView } from '../../api/queries';
import { Cited } from '../../explain/explained';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useFormats } from '../../i18n/words';
import { Section } from '../../parts/page';
import { Loaded } from '../../parts/states';
import { Table } from '../../parts/table';
import { guessKind, Value } from '../../parts/value';

const MESSAGES = {
  title: ['What was learnt since', 'Ce qui a été appris depuis'],
  lead: [
    'The same report for the same date, as known then and as known now.',
    'Le même état à la même date, tel que connu alors et tel que connu aujourd’hui.',
  ],
  some: [
    (shown, all) => `The first ${shown} of ${all} rows that differ.`,
    (shown, all) => `Les ${shown} premières lignes sur ${all} qui diffèrent.`,
  ],
  same: ['Nothing differs.', 'Rien ne diffère.'],
  before: ['Then', 'Alors'],
  after: ['Now', 'Aujourd’hui'],
  causes: ['The events that caused it', 'Les événements qui en sont la cause'],
} satisfies Catalogue;

/** For a past state of knowledge: how later entries have changed a report. */
export function ChangesSince({ name }: { name: string }): ReactNode {
  const t = useMessages(MESSAGES);
  const formats = useFormats();
  const closedUntil = useCalendar().data?.closedUntil;
  const difference = useView(['difference', name, closedUntil], ({ asOf = closedUntil, knownAt }) =>
    api.GET('/v1/reports/{name}/diff', { params: { path: { name }, query: { asOf, fromKnownAt: knownAt } } }),
  );
  const found = difference.data;
  return (
    <Section
      title={t.title}
      lead={found?.nextCursor ? t.some(formats.decimal(found.items.length), formats.decimal(found.total)) : t.lead}
    >
      <Loaded from={difference}>
        {({ items, events, columns }) => {
          const shown = (column: string, value: string | number | undefined): ReactNode => {
            const isAmount = columns.some(({ key, type }) => key === column && type === 'amount');
            return <Value value={value} kind={isAmount ? 'amount' : guessKind(column, value)} />;
          };
          return (
            <Table
              rows={items.flatMap(({ key, cells, causes }) => cells.map((cell) => ({ key, causes, ...cell })))}
              empty={t.same}
              columns={{
                line: {
                  value: ({ key }) => Object.values(key).join(' · '),
                  explain: ({ causes }) => (
                    <Cited title={t.causes} events={events.filter(({ position }) => causes.includes(position))} />
                  ),
                },
                column: 'field',
                from: { label: t.before, render: ({ column, before }) => shown(column, before) },
                to: { label: t.after, render: ({ column, after }) => shown(column, after) },
                difference: 'amount',
              }}
            />
          );
        }}
      </Loaded>
    </Section>
  );
}
