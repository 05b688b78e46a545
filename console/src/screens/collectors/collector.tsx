import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { Schemas } from '../../api/client';
import { OPERATORS, STAFF, useHasRole, useMayWrite } from '../../api/identity';
import { useCollector } from '../../api/queries';
import { about } from '../../explain/questions';
import { isZero } from '../../i18n/formats';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { useWords } from '../../i18n/words';
import type { Column } from '../../parts/columns';
import { Facts } from '../../parts/facts';
import { Page, PageTabs, Section } from '../../parts/page';
import { ReportView } from '../../parts/report';
import { Loaded } from '../../parts/states';
import { Table } from '../../parts/table';
import { BALANCES } from './collectors';
import { CallDocuments } from './documents';
import { Adjust, CancelPayment, RecordCollector, RecordPayment } from './forms';
import { Pledge } from './pledge';

const MESSAGES = {
  noCall: ['It has not been called.', 'Il n’a reçu aucun appel.'],
  noPayment: ['No payment has been received.', 'Aucun versement n’a été reçu.'],
  noSurcharge: ['It has never paid late.', 'Il n’a jamais payé en retard.'],
  surchargeLead: [
    'Each month of lateness begun costs a share of the whole amount called (art. 4-2).',
    'Chaque mois de retard entamé coûte une part de la totalité du montant appelé (art. 4-2).',
  ],
  waived: ['Waived', 'Remise'],
  pledge: ['Pledge', 'Nantissement'],
  details: ['Details', 'Coordonnées'],
  weights: ['Weights', 'Poids'],
  adjustments: ['Adjustments', 'Ajustements'],
} satisfies Catalogue;

type View = Schemas['Collector'];
type Call = Schemas['CallShare'];

const share: Column<Call> = { kind: 'amount', explain: (call) => about.call(call) };
const surcharge: Column<Call> = { kind: 'amount', explain: (call) => about.surcharge(call) };

export function Collector(): ReactNode {
  const t = useMessages(NAVIGATION);
  const { collectorId = '' } = useParams();
  const isStaff = useHasRole(STAFF);
  const view = useCollector(collectorId);
  const actions = view.data && (
    <>
      <RecordCollector of={view.data} />
      <Adjust of={view.data} />
      <RecordPayment of={view.data} />
    </>
  );
  return (
    <Page
      title={view.data?.name ?? collectorId}
      lead={view.data && collectorId}
      parent={isStaff ? { to: '/collectors', title: t.collectors } : undefined}
      actions={actions}
    >
      <Loaded from={view}>{(collector) => <Account of={collector} />}</Loaded>
    </Page>
  );
}

function Account({ of }: { of: View }): ReactNode {
  const t = useMessages(MESSAGES);
  const { term } = useWords();
  const refunds = (
    <Section title={term('refunds')}>
      <ReportView name="refunds" where={{ collectorId: of.collectorId }} />
    </Section>
  );
  return (
    <>
      <Facts<Schemas['CollectorSummary']> tiles of={of} fields={BALANCES} />
      <PageTabs
        tabs={{
          calls: [term('calls'), <Calls of={of} />],
          payments: [term('payments'), <Payments of={of} />],
          surcharges: [term('surcharges'), <Surcharges of={of} />],
          pledge: [t.pledge, <Pledge collectorId={of.collectorId} />],
          refunds: [term('refunds'), refunds],
          details: [t.details, <Details of={of} />],
        }}
      />
    </>
  );
}

function Calls({ of }: { of: View }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Section title={useWords().term('calls')}>
      <Table
        rows={of.calls.toReversed()}
        empty={t.noCall}
        columns={{
          callId: 'text',
          kind: 'term',
          issued: 'date',
          due: 'date',
          settled: 'date',
          amount: share,
          unpaid: share,
          surcharge,
          document: { kind: 'amount', render: (call) => <CallDocuments call={call} /> },
        }}
      />
    </Section>
  );
}

function Payments({ of }: { of: View }): ReactNode {
  const t = useMessages(MESSAGES);
  const mayCancel = useMayWrite(OPERATORS);
  return (
    <Section title={useWords().term('payments')}>
      <Table
        rows={of.payments.toReversed()}
        empty={t.noPayment}
        columns={{
          date: 'date',
          reference: 'text',
          callId: 'text',
          amount: 'amount',
          actions: mayCancel
            ? { kind: 'amount', render: ({ reference }) => <CancelPayment reference={reference} /> }
            : undefined,
        }}
      />
    </Section>
  );
}

function Surcharges({ of }: { of: View }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Section title={useWords().term('surcharges')} lead={t.surchargeLead}>
      <Table
        rows={of.calls.filter((call) => !isZero(call.surcharge)).reverse()}
        empty={t.noSurcharge}
        columns={{
          callId: 'text',
          due: 'date',
          settled: 'date',
          amount: share,
          surcharge,
          writtenOff: { ...surcharge, label: t.waived, value: (call) => call.surchargeWaived },
          surchargeUnpaid: surcharge,
        }}
      />
    </Section>
  );
}

function Details({ of }: { of: View }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <>
      <Section title={t.details}>
        <Facts
          of={of}
          fields={{ weight: 'decimal', sharePct: 'percent', iban: 'text', email: 'text', successorId: 'text' }}
        />
      </Section>
      <div className="columns">
        <Section title={t.weights}>
          <Table rows={of.weights} columns={{ from: 'date', name: 'prose', weight: 'decimal' }} />
        </Section>
        <Section title={t.adjustments}>
          <Table
            rows={of.adjustments}
            columns={{ date: 'date', type: 'term', callId: 'text', amount: 'amount', reason: 'prose' }}
          />
        </Section>
      </div>
    </>
  );
}
