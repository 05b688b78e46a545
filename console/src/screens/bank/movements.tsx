import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { OPERATORS, useMayWrite } from '../../api/identity';
import { usePages } from '../../api/queries';
import { whenType } from '../../forms/fields';
import { Write } from '../../forms/write';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useFormats, useWords } from '../../i18n/words';
import type { Columns } from '../../parts/columns';
import { Said } from '../../parts/notice';
import { PagedTable } from '../../parts/table';

const MESSAGES = {
  noSuspense: ['No movement waits to be matched.', 'Aucun mouvement n’attend d’être rapproché.'],
  noMovement: [
    'No statement has been imported. Import reads camt.053 and CFONB 120 files.',
    'Aucun relevé importé. L’import lit les fichiers camt.053 et CFONB 120.',
  ],
  match: ['Match', 'Rapprocher'],
  setAside: ['Set aside', 'Écarter'],
  release: ['Undo', 'Défaire'],
  releaseLead: [
    'The movement waits again, and the fact that was made from it is cancelled.',
    'Le mouvement est remis en attente, et le fait qui en est issu est annulé.',
  ],
} satisfies Catalogue;

type Movement = Schemas['BankMovement'];
type Assignment = Schemas['BankAssignment'];

/** The members of every form of assignment. `when` leaves those of the chosen one. */
interface AnyAssignment {
  readonly type: Assignment['type'];
  readonly collectorId?: string;
  readonly callId?: string;
  readonly generation?: number;
  readonly kind?: string;
  readonly reference?: string;
}

const MOVEMENT: Columns<Movement> = {
  date: 'date',
  counterparty: {
    kind: 'prose',
    render: ({ counterparty, text, reference }) => (
      <>
        {counterparty}
        <Text size="xs" c="dimmed">
          {[text, reference].filter(Boolean).join(' · ')}
        </Text>
      </>
    ),
  },
  amount: 'amount',
};

export function Suspense(): ReactNode {
  const t = useMessages(MESSAGES);
  const mayMatch = useMayWrite(OPERATORS);
  const movements = usePages(['suspense'], (page, viewpoint) =>
    api.GET('/v1/bank/suspense', { params: { query: { ...page, ...viewpoint } } }),
  );
  return (
    <div className="card">
      <PagedTable
        from={movements}
        empty={t.noSuspense}
        columns={{
          ...MOVEMENT,
          doubt: { kind: 'prose', render: (movement) => <Doubt movement={movement} /> },
          actions: mayMatch ? { kind: 'amount', render: (movement) => <Decide movement={movement} /> } : undefined,
        }}
      />
    </div>
  );
}

function Doubt({ movement: { doubt, suggestions } }: { movement: Movement }): ReactNode {
  const { term } = useWords();
  return (
    <>
      {doubt && term(doubt)}
      {suggestions.map(({ assignment, why }, index) => {
        const { type, collectorId, callId, reference }: AnyAssignment = assignment;
        return (
          <Text key={index} size="xs" c="dimmed">
            → {[term(`assign:${type}`), collectorId, callId, reference].filter(Boolean).join(' · ')} —{' '}
            <Said>{why}</Said>
          </Text>
        );
      })}
    </>
  );
}

function Decide({ movement }: { movement: Movement }): ReactNode {
  const t = useMessages(MESSAGES);
  const { term } = useWords();
  const formats = useFormats();
  const path = { movementId: movement.movementId };
  const lead = [formats.date(movement.date), formats.amount(movement.amount), movement.counterparty, movement.text]
    .filter(Boolean)
    .join(' · ');
  const likeliest: Partial<AnyAssignment> = movement.suggestions[0]?.assignment ?? {};
  return (
    <Group gap={4} justify="flex-end" wrap="nowrap">
      <Write<AnyAssignment>
        label={t.match}
        lead={lead}
        look="cell"
        fields={{
          type: {
            choices: ['payment', 'income', 'entered', 'transfer', 'return'],
            wording: (type) => term(`assign:${type}`),
            initial: likeliest.type,
          },
          collectorId: { initial: likeliest.collectorId, when: whenType('payment') },
          callId: { optional: true, initial: likeliest.callId, when: whenType('payment') },
          generation: { kind: 'integer', optional: true, initial: likeliest.generation, when: whenType('income') },
          kind: { choices: ['payments', 'income', 'placements'], initial: likeliest.kind, when: whenType('entered') },
          reference: { initial: likeliest.reference, when: whenType('entered', 'transfer', 'return') },
        }}
        send={(body, params) =>
          api.POST('/v1/bank/movements/{movementId}/assign', { body: body as Assignment, params: { ...params, path } })
        }
      />
      <Write<Schemas['BankReason']>
        label={t.setAside}
        lead={lead}
        look="cell"
        fields={{ reason: { kind: 'prose' } }}
        send={(body, params) =>
          api.POST('/v1/bank/movements/{movementId}/set-aside', { body, params: { ...params, path } })
        }
      />
    </Group>
  );
}

export function Movements(): ReactNode {
  const t = useMessages(MESSAGES);
  const mayRelease = useMayWrite(OPERATORS);
  const movements = usePages(['movements'], (page, viewpoint) =>
    api.GET('/v1/bank/movements', { params: { query: { ...page, ...viewpoint } } }),
  );
  const release = ({ movementId, status }: Movement): ReactNode =>
    status !== 'suspense' && (
      <Write<Schemas['BankReason']>
        label={t.release}
        lead={t.releaseLead}
        look="cell"
        fields={{ reason: { kind: 'prose' } }}
        send={(body, params) =>
          api.POST('/v1/bank/movements/{movementId}/release', { body, params: { ...params, path: { movementId } } })
        }
      />
    );
  return (
    <div className="card">
      <PagedTable
        from={movements}
        empty={t.noMovement}
        columns={{
          ...MOVEMENT,
          status: { kind: 'status', value: ({ status }) => (status === 'suspense' ? 'unmatched' : status) },
          detail: { kind: 'said', value: ({ matchedTo, reason }) => matchedTo ?? reason },
          actions: mayRelease ? { kind: 'amount', render: release } : undefined,
        }}
      />
    </div>
  );
}
