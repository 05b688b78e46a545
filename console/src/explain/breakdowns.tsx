import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../api/client';
import { useCalendar, useCollector, useGeneration, useLoan, useReport, useView } from '../api/queries';
import { isZero } from '../i18n/formats';
import { useMessages, type Catalogue } from '../i18n/language';
import { Loaded } from '../parts/states';
import { Table } from '../parts/table';
import { Explained, Nothing, type Keys } from './explained';

// Figures that no single decision holds. Each is traced to the decisions that make it up.

const MESSAGES = {
  costToCome: [
    'The sum of the costs that the latest sizing gives for the years left.',
    'La somme des coûts que le dernier dimensionnement donne pour les années restantes.',
  ],
  subsidies: [
    'The sum of the subsidies booked for each period of relief.',
    'La somme des subventions comptabilisées pour chaque période de report.',
  ],
  reductions: [
    'Each reduced instalment defers a sum, and uses up rights.',
    'Chaque échéance réduite reporte une somme et consomme des droits.',
  ],
  calls: ['The sum over these calls.', 'La somme sur ces appels.'],
  credit: [
    'Money received that no call has taken yet. It belongs to no generation.',
    'Les fonds reçus qu’aucun appel n’a encore absorbés. Ils n’appartiennent à aucune génération.',
  ],
} satisfies Catalogue;

export function Level({ generation }: { generation: number }): ReactNode {
  return (
    <Loaded from={useGeneration(generation)}>
      {({ history }) => {
        const year = history.at(-1)?.month.slice(0, 4);
        return year ? (
          <Explained subject="statement" keys={{ generation, year: Number(year), column: 'closing' }} />
        ) : (
          <Nothing />
        );
      }}
    </Loaded>
  );
}

export function CostToCome({ generation }: { generation: number }): ReactNode {
  const t = useMessages(MESSAGES);
  const closedUntil = useCalendar().data?.closedUntil ?? '';
  return (
    <Loaded from={useGeneration(generation)}>
      {({ sizings, closedOn }) => {
        const sizing = sizings.at(-1);
        if (!sizing || closedOn) return <Nothing />;
        return (
          <>
            <Text size="sm">{t.costToCome}</Text>
            <Table
              rows={sizing.years.filter(({ year }) => `${year}-12-31` > closedUntil)}
              columns={{ year: 'text', months: 'rounded', perMonth: 'amount', cost: 'amount' }}
            />
            <Explained subject="sizing" keys={{ generation, date: sizing.date, kind: sizing.kind }} />
          </>
        );
      }}
    </Loaded>
  );
}

/** The latest decision of one type in a stream, up to a day. */
export function LatestDecision(filter: { stream?: string; type: string; to?: string }): ReactNode {
  const events = useView(['latest', filter], (viewpoint) =>
    api.GET('/v1/events', { params: { query: { ...viewpoint, ...filter, order: 'newest', limit: 1 } } }),
  );
  return (
    <Loaded from={events}>
      {({ items: [event] }) =>
        event ? <Explained subject="event" keys={{ position: event.position }} /> : <Nothing />
      }
    </Loaded>
  );
}

export function LoanSubsidies({ loanId }: { loanId: string }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Loaded from={useLoan(loanId)}>
      {({ periods }) => (
        <>
          <Text size="sm">{t.subsidies}</Text>
          <Table
            rows={periods}
            columns={{
              firstMonth: 'month',
              months: 'decimal',
              deferred: 'amount',
              subsidy: {
                kind: 'amount',
                explain: ({ firstMonth }) => <Explained subject="subsidy" keys={{ loanId, firstMonth }} />,
              },
            }}
          />
        </>
      )}
    </Loaded>
  );
}

export function LoanReductions({ loanId }: { loanId: string }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Loaded from={useLoan(loanId)}>
      {({ reducedInstalments }) => (
        <>
          <Text size="sm">{t.reductions}</Text>
          <Table
            rows={reducedInstalments}
            pageSize={24}
            columns={{
              due: 'date',
              instalment: 'amount',
              reduction: {
                kind: 'amount',
                explain: ({ due }) => <Explained subject="reduction" keys={{ loanId, due }} />,
              },
              rightsLeft: 'decimal',
            }}
          />
        </>
      )}
    </Loaded>
  );
}

type Call = Schemas['CallShare'];

/** The member of each call that a balance of the account adds up. */
const PARTS = { called: 'amount', unpaid: 'unpaid', overdue: 'unpaid', surchargeUnpaid: 'surchargeUnpaid' } as const;

export type Balance = keyof typeof PARTS | 'credit';

export function AccountBalance({ collectorId, balance }: { collectorId: string; balance: Balance }): ReactNode {
  const t = useMessages(MESSAGES);
  const closedUntil = useCalendar().data?.closedUntil ?? '';
  const account = useCollector(collectorId);
  if (balance === 'credit') return <Text size="sm">{t.credit}</Text>;
  const subject = balance === 'surchargeUnpaid' ? 'surcharge' : 'call';
  const counts = (call: Call): boolean =>
    !isZero(call[PARTS[balance]]) && (balance !== 'overdue' || call.due <= closedUntil);
  return (
    <Loaded from={account}>
      {({ calls }) => (
        <>
          <Text size="sm">{t.calls}</Text>
          <Table
            rows={calls.filter(counts)}
            columns={{
              callId: 'text',
              due: 'date',
              amount: {
                kind: 'amount',
                value: (call) => call[PARTS[balance]],
                explain: (call) => (
                  <Explained subject={subject} keys={{ callId: call.callId, collectorId: call.collectorId }} />
                ),
              },
            }}
          />
        </>
      )}
    </Loaded>
  );
}

/** A call, collector by collector. */
export function CallShares({ callId }: { callId: string }): ReactNode {
  const keysOf = (row: Schemas['ReportTable']['rows'][number]): Keys => ({
    callId,
    collectorId: String(row.collectorId),
  });
  return (
    <Loaded from={useReport('calls', [`callId=${callId}`])}>
      {({ rows }) => (
        <Table
          rows={rows}
          columns={{
            collectorId: 'text',
            settled: 'date',
            amount: { kind: 'amount', explain: (row) => <Explained subject="call" keys={keysOf(row)} /> },
            unpaid: 'amount',
            surcharge: { kind: 'amount', explain: (row) => <Explained subject="surcharge" keys={keysOf(row)} /> },
          }}
        />
      )}
    </Loaded>
  );
}
