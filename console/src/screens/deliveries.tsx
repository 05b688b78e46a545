import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../api/client';
import { OPERATORS, useMayWrite } from '../api/identity';
import { usePages } from '../api/queries';
import { Write } from '../forms/write';
import { useMessages, type Catalogue } from '../i18n/language';
import { NAVIGATION } from '../i18n/navigation';
import { Page, PageTabs } from '../parts/page';
import { PresentOnly } from '../parts/states';
import { addressOf } from '../parts/subject';
import { PagedTable } from '../parts/table';

const MESSAGES = {
  lead: [
    'The emails and webhooks that carry alerts and letters.',
    'Les courriels et les webhooks qui portent les alertes et les courriers.',
  ],
  all: ['All', 'Tous'],
  failed: ['Failed', 'En échec'],
  noneSent: ['Nothing has been sent.', 'Rien n’a été envoyé.'],
  noneFailed: ['No delivery has failed.', 'Aucun envoi n’est en échec.'],
  retry: ['Send again', 'Renvoyer'],
  dismiss: ['Give up', 'Abandonner'],
} satisfies Catalogue;

export function Deliveries(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  return (
    <Page title={t.deliveries} lead={t.lead}>
      <PresentOnly />
      <PageTabs tabs={{ all: [t.all, <List />], failed: [t.failed, <List status="failed" />] }} />
    </Page>
  );
}

function List({ status }: { status?: 'failed' }): ReactNode {
  const t = useMessages(MESSAGES);
  const mayHandle = useMayWrite(OPERATORS);
  const deliveries = usePages(['deliveries', status], (page) =>
    api.GET('/v1/deliveries', { params: { query: { ...page, status } } }),
  );
  return (
    <div className="card">
      <PagedTable
        from={deliveries}
        empty={status ? t.noneFailed : t.noneSent}
        columns={{
          date: 'date',
          type: 'term',
          subject: {
            value: ({ subjectId }) => subjectId,
            to: ({ subject, subjectId }) => addressOf(subject, subjectId),
          },
          recipient: 'prose',
          status: 'status',
          detail: { kind: 'said', value: ({ outcome }) => outcome },
          actions: mayHandle
            ? { kind: 'amount', render: (delivery) => delivery.status === 'failed' && <Handle delivery={delivery} /> }
            : undefined,
        }}
      />
    </div>
  );
}

function Handle({ delivery: { id, recipient } }: { delivery: Schemas['Delivery'] }): ReactNode {
  const t = useMessages(MESSAGES);
  const shared = { lead: recipient, look: 'cell', fields: {} } as const;
  return (
    <Group gap={4} justify="flex-end" wrap="nowrap">
      <Write
        {...shared}
        label={t.retry}
        send={(_, params) => api.POST('/v1/deliveries/{id}/retry', { params: { ...params, path: { id } } })}
      />
      <Write
        {...shared}
        label={t.dismiss}
        send={(_, params) => api.POST('/v1/deliveries/{id}/dismiss', { params: { ...params, path: { id } } })}
      />
    </Group>
  );
}
