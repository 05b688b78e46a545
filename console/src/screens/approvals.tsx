import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { api, type Schemas } from '../api/client';
import { APPROVERS, useIdentity } from '../api/identity';
import { usePages, useView } from '../api/queries';
import { Write } from '../forms/write';
import { useMessages, type Catalogue } from '../i18n/language';
import { NAVIGATION } from '../i18n/navigation';
import { useFormats, useWords } from '../i18n/words';
import { DataView } from '../parts/data-view';
import { EventTable } from '../parts/event-table';
import { Facts } from '../parts/facts';
import { Notice, Said } from '../parts/notice';
import { Page, PageTabs, Section } from '../parts/page';
import { Loaded } from '../parts/states';
import { Status } from '../parts/status';
import { addressOf } from '../parts/subject';
import { PagedTable } from '../parts/table';

const MESSAGES = {
  lead: [
    'Once the book is live, sensitive changes wait here for a second person.',
    'Une fois le livre en service, les changements sensibles attendent ici une seconde personne.',
  ],
  empty: ['No request has this status.', 'Aucune demande n’a ce statut.'],
  nonePending: ['Nothing is waiting for approval.', 'Rien n’attend d’approbation.'],
  request: ['Request', 'Demande'],
  asked: ['What is asked', 'Ce qui est demandé'],
  wouldBook: ['What it would book', 'Ce qu’elle comptabiliserait'],
  booked: ['What it booked', 'Ce qu’elle a comptabilisé'],
  eventCount: [(count) => `Events: ${count}`, (count) => `Événements : ${count}`],
  blocked: ['It cannot be approved now', 'Elle ne peut pas être approuvée pour l’instant'],
  own: [
    'This is your own request: someone else must approve it.',
    'C’est votre propre demande : quelqu’un d’autre doit l’approuver.',
  ],
  approve: ['Approve', 'Approuver'],
  reject: ['Reject', 'Rejeter'],
  withdraw: ['Withdraw', 'Retirer'],
} satisfies Catalogue;

type Request = Schemas['ApprovalDetail'];

const STATUSES = ['pending', 'approved', 'rejected', 'withdrawn'] as const;

export function Approvals(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const { term } = useWords();
  return (
    <Page title={t.approvals} lead={t.lead}>
      <PageTabs
        tabs={Object.fromEntries(STATUSES.map((status) => [status, [term(status), <Requests status={status} />]]))}
      />
    </Page>
  );
}

function Requests({ status }: { status: Request['status'] }): ReactNode {
  const t = useMessages(MESSAGES);
  const requests = usePages(['approvals', status], (page, viewpoint) =>
    api.GET('/v1/approvals', { params: { query: { ...page, ...viewpoint, status } } }),
  );
  const decided = status !== 'pending';
  return (
    <div className="card">
      <PagedTable
        from={requests}
        empty={decided ? t.empty : t.nonePending}
        columns={{
          summary: { kind: 'said', to: ({ id }) => addressOf('approval', id) },
          requestedBy: 'text',
          requestedAt: 'instant',
          ...(decided && { decidedBy: 'text', decidedAt: 'instant' }),
        }}
      />
    </div>
  );
}

export function Approval(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const formats = useFormats();
  const { name } = useIdentity();
  const { id = '' } = useParams();
  const view = useView(['approval', id], (query) => api.GET('/v1/approvals/{id}', { params: { path: { id }, query } }));
  const found = view.data;
  const waits = found?.status === 'pending';
  const isOwn = found?.requestedBy === name;
  return (
    <Page
      title={t.request}
      parent={{ to: '/approvals', title: t.approvals }}
      lead={found && <Said>{found.summary}</Said>}
      badge={found && <Status value={found.status} />}
      actions={waits && <Decisions request={found} isOwn={isOwn} />}
    >
      <Loaded from={view}>
        {(request) => (
          <>
            {waits && isOwn && <Notice tone="info">{t.own}</Notice>}
            {request.refusal && (
              <Notice tone="warning" title={t.blocked}>
                <Said>{request.refusal.message}</Said>
              </Notice>
            )}
            <div className="card">
              <Facts
                of={request}
                fields={{
                  requestedBy: 'text',
                  requestedAt: 'instant',
                  decidedBy: 'text',
                  decidedAt: 'instant',
                  reason: 'prose',
                }}
              />
            </div>
            <Section title={t.asked}>
              <DataView data={request.input} />
            </Section>
            {request.effects && (
              <Section
                title={waits ? t.wouldBook : t.booked}
                lead={t.eventCount(formats.decimal(request.effects.eventCount))}
              >
                <EventTable events={request.effects.events} />
              </Section>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Decisions({ request: { id, summary }, isOwn }: { request: Request; isOwn: boolean }): ReactNode {
  const t = useMessages(MESSAGES);
  const path = { id };
  const reasoned = { lead: summary, fields: { reason: { kind: 'prose' } } } as const;
  if (isOwn) {
    return (
      <Write<Schemas['ApprovalReason']>
        {...reasoned}
        label={t.withdraw}
        send={(body, params) => api.POST('/v1/approvals/{id}/withdraw', { body, params: { ...params, path } })}
      />
    );
  }
  return (
    <>
      <Write<Schemas['ApprovalReason']>
        {...reasoned}
        label={t.reject}
        roles={APPROVERS}
        send={(body, params) => api.POST('/v1/approvals/{id}/reject', { body, params: { ...params, path } })}
      />
      <Write
        label={t.approve}
        lead={summary}
        look="main"
        roles={APPROVERS}
        fields={{}}
        send={(_, params) => api.POST('/v1/approvals/{id}/approve', { params: { ...params, path } })}
      />
    </>
  );
}
