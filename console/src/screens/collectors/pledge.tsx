import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { OPERATORS } from '../../api/identity';
import { useOpenDay, usePages, useReport } from '../../api/queries';
import { whenType } from '../../forms/fields';
import { Write } from '../../forms/write';
import { useMessages, type Catalogue } from '../../i18n/language';
import { Facts } from '../../parts/facts';
import { Section } from '../../parts/page';
import { Empty, Loaded } from '../../parts/states';
import { PagedTable } from '../../parts/table';

const MESSAGES = {
  title: ['Pledge', 'Nantissement'],
  lead: [
    'A collector commits itself on first demand, and pledges receivables against the contributions ' +
      'still to pay (art. 4-3).',
    'Un collecteur s’engage à première demande et nantit des créances en garantie des contributions ' +
      'restant à verser (art. 4-3).',
  ],
  nothingRequired: ['No pledge is required of it.', 'Aucun nantissement ne lui est demandé.'],
  deeds: ['Deeds', 'Actes'],
  noDeed: ['No commitment or pledge is recorded.', 'Aucun engagement ni nantissement n’est enregistré.'],
  record: ['Record a deed', 'Saisir un acte'],
  total: ['The total pledged from that day on.', 'Le total nanti à compter de ce jour.'],
} satisfies Catalogue;

export function Pledge({ collectorId }: { collectorId: string }): ReactNode {
  const t = useMessages(MESSAGES);
  const cover = useReport('pledges', [`collectorId=${collectorId}`]);
  const deeds = usePages(['pledges', collectorId], (page, viewpoint) =>
    api.GET('/v1/pledges', { params: { query: { ...page, ...viewpoint, collectorId } } }),
  );
  const record = (
    <Write<Omit<Schemas['PledgeRow'], 'collectorId'>>
      label={t.record}
      roles={[...OPERATORS, 'collector']}
      fields={{
        type: { choices: ['receivables', 'commitment'] },
        date: { kind: 'date', initial: useOpenDay() },
        deed: {},
        amount: { kind: 'amount', hint: t.total, when: whenType('receivables') },
      }}
      send={(body, params) => api.POST('/v1/pledges', { body: { ...body, collectorId }, params })}
    />
  );
  return (
    <>
      <Section title={t.title} lead={t.lead}>
        <Loaded from={cover}>
          {({ rows: [row] }) =>
            row ? (
              <Facts
                of={row}
                fields={{
                  status: 'status',
                  committedOn: 'date',
                  stillToPay: 'amount',
                  required: 'amount',
                  pledged: 'amount',
                  shortfall: 'amount',
                }}
              />
            ) : (
              <Empty>{t.nothingRequired}</Empty>
            )
          }
        </Loaded>
      </Section>
      <Section title={t.deeds} actions={record}>
        <PagedTable
          from={deeds}
          empty={t.noDeed}
          columns={{ date: 'date', type: 'term', deed: 'prose', amount: 'amount' }}
        />
      </Section>
    </>
  );
}
