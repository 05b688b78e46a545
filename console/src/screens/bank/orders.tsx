import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { usePages } from '../../api/queries';
import { Write } from '../../forms/write';
import { useMessages, type Catalogue } from '../../i18n/language';
import { Download } from '../../parts/download';
import { Section } from '../../parts/page';
import { PagedTable, Table } from '../../parts/table';

const MESSAGES = {
  title: ['Payment orders', 'Ordres de paiement'],
  empty: ['No payment has been ordered.', 'Aucun paiement n’a été ordonné.'],
  order: ['Order payments', 'Ordonner des paiements'],
  until: ['Booked up to', 'Comptabilisé jusqu’au'],
  untilHint: [
    'A closed day; for subsidies, a month end.',
    'Une journée close ; pour les subventions, une fin de mois.',
  ],
  outsideHint: [
    'Only if already paid by other means: say how. No file is made.',
    'Seulement si c’est déjà payé autrement : dites comment. Aucun fichier n’est produit.',
  ],
  cancel: ['Cancel the order', 'Annuler l’ordre'],
} satisfies Catalogue;

type Order = Schemas['PaymentOrder'];

export function Orders(): ReactNode {
  const t = useMessages(MESSAGES);
  const orders = usePages(['orders'], (page, viewpoint) =>
    api.GET('/v1/bank/orders', { params: { query: { ...page, ...viewpoint } } }),
  );
  const order = (
    <Write<Schemas['PaymentOrderRequest'], Schemas['PaymentOrderReceipt']>
      label={t.order}
      look="main"
      fields={{
        kind: { choices: ['subsidies', 'refunds'] },
        until: { kind: 'date', label: t.until, hint: t.untilHint },
        executionDate: { kind: 'date', optional: true },
        paidOutside: { kind: 'prose', optional: true, hint: t.outsideHint },
      }}
      send={(body, params) => api.POST('/v1/bank/orders', { body, params })}
      effect={({ result }) => result && <Transfers of={result} />}
    />
  );
  return (
    <Section title={t.title} actions={order}>
      <PagedTable
        from={orders}
        empty={t.empty}
        columns={{
          orderId: 'text',
          kind: 'term',
          until: { kind: 'date', label: t.until },
          executionDate: 'date',
          status: 'status',
          amount: { kind: 'amount', explain: (row) => <Breakdown of={row} /> },
          actions: { kind: 'amount', render: (row) => <Actions of={row} /> },
        }}
      />
    </Section>
  );
}

function Transfers({ of }: { of: Order }): ReactNode {
  return (
    <Table
      rows={of.transfers}
      columns={{ payeeId: 'text', iban: { value: ({ account }) => account?.iban }, amount: 'amount' }}
    />
  );
}

function Breakdown({ of }: { of: Order }): ReactNode {
  const parts = of.transfers.flatMap(({ transferId, status, breakdown }) =>
    breakdown.map((part) => ({ transferId, status, ...part })),
  );
  return (
    <>
      <Transfers of={of} />
      <Table
        rows={parts}
        columns={{
          transferId: 'text',
          status: 'status',
          party: { value: ({ partyId }) => partyId },
          generation: 'text',
          amount: 'amount',
        }}
      />
    </>
  );
}

function Actions({ of: { orderId, status } }: { of: Order }): ReactNode {
  const t = useMessages(MESSAGES);
  const path = { orderId };
  if (status !== 'ordered') return null;
  return (
    <Group gap={4} justify="flex-end" wrap="nowrap">
      <Download
        compact
        label="SEPA"
        from={() => api.GET('/v1/bank/orders/{orderId}/file', { params: { path }, parseAs: 'blob' })}
      />
      <Write<Schemas['BankReason']>
        label={t.cancel}
        lead={orderId}
        look="cell"
        fields={{ reason: { kind: 'prose' } }}
        send={(body, params) => api.POST('/v1/bank/orders/{orderId}/cancel', { body, params: { ...params, path } })}
      />
    </Group>
  );
}
