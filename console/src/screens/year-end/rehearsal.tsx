import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { useMessages, type Catalogue } from '../../i18n/language';
import { EventTable } from '../../parts/event-table';
import { Section } from '../../parts/page';
import { Table } from '../../parts/table';

const MESSAGES = {
  decisions: ['What it would decide', 'Ce qu’elle déciderait'],
  first: [
    'The first sizings, calls, refunds, closures and alerts. The totals below count everything.',
    'Les premiers dimensionnements, appels, restitutions, clôtures et alertes. Les totaux ci-dessous comptent tout.',
  ],
  noDecision: ['No sizing, call, refund or alert.', 'Ni dimensionnement, ni appel, ni restitution, ni alerte.'],
  totals: ['All that it would book', 'Tout ce qu’elle comptabiliserait'],
  nothing: ['Nothing: these days are already closed.', 'Rien : ces journées sont déjà closes.'],
} satisfies Catalogue;

export function Rehearsal({ of }: { of: Schemas['Rehearsal'] }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <>
      <Section title={t.decisions} lead={t.first}>
        <EventTable events={of.decisions} empty={t.noDecision} />
      </Section>
      <Section title={t.totals}>
        <Table
          rows={of.counts}
          empty={t.nothing}
          pageSize={30}
          columns={{ type: 'event', events: 'decimal', amount: 'amount' }}
        />
      </Section>
    </>
  );
}
