import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { usePages } from '../../api/queries';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { Download } from '../../parts/download';
import { EVENT_COLUMNS } from '../../parts/event-table';
import { useFilters } from '../../parts/filters';
import { Page, PageTabs } from '../../parts/page';
import { PagedTable } from '../../parts/table';
import { Seals } from './seals';
import { Verification } from './verification';

const MESSAGES = {
  lead: [
    'The log is the only truth: read it, verify it, keep its seals.',
    'Le journal est la seule vérité : lisez-le, vérifiez-le, conservez ses sceaux.',
  ],
  events: ['Events', 'Événements'],
  verification: ['Verification', 'Vérification'],
  seals: ['Seals', 'Sceaux'],
  export: ['Export the log', 'Exporter le journal'],
  empty: ['No event matches.', 'Aucun événement ne correspond.'],
} satisfies Catalogue;

export function Audit(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  return (
    <Page
      title={t.audit}
      lead={t.lead}
      actions={
        <Download label={t.export} name="soutien.jsonl" from={() => api.GET('/v1/export', { parseAs: 'blob' })} />
      }
    >
      <PageTabs
        tabs={{
          events: [t.events, <Events />],
          verification: [t.verification, <Verification />],
          seals: [t.seals, <Seals />],
        }}
      />
    </Page>
  );
}

function Events(): ReactNode {
  const t = useMessages(MESSAGES);
  const [filter, form] = useFilters({ stream: {}, type: {}, actor: {}, from: { kind: 'date' }, to: { kind: 'date' } });
  const events = usePages(['events', filter], (page, viewpoint) =>
    api.GET('/v1/events', { params: { query: { ...page, ...viewpoint, ...filter, order: 'newest' } } }),
  );
  return (
    <Stack className="card">
      {form}
      <PagedTable
        from={events}
        empty={t.empty}
        columns={{ position: 'text', ...EVENT_COLUMNS, actor: 'text', recordedAt: 'instant' }}
      />
    </Stack>
  );
}
