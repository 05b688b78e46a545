import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { useOpenDay } from '../../api/queries';
import { whenType } from '../../forms/fields';
import { Write } from '../../forms/write';
import { useMessages, type Catalogue } from '../../i18n/language';

const MESSAGES = {
  add: ['Record a collector', 'Saisir un collecteur'],
  change: ['Change weight or details', 'Modifier le poids ou les coordonnées'],
  payment: ['Record a payment', 'Saisir un versement'],
  callHint: ['If blank, the oldest debt is settled first.', 'Si vide, la dette la plus ancienne est réglée d’abord.'],
  adjust: ['Adjust', 'Ajuster'],
  cancel: ['Cancel it', 'L’annuler'],
  cancelLead: [
    (reference) => `Cancels the payment ${reference} by a new event.`,
    (reference) => `Annule le versement ${reference} par un nouvel événement.`,
  ],
} satisfies Catalogue;

type Collector = Schemas['Collector'];

export function RecordCollector({ of, look }: { of?: Collector; look?: 'main' }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Write<Schemas['CollectorRow']>
      label={of ? t.change : t.add}
      look={look}
      fields={{
        collectorId: { initial: of?.collectorId },
        name: { initial: of?.name },
        from: { kind: 'date', initial: useOpenDay() },
        weight: { kind: 'decimal', initial: of?.weight },
        iban: { optional: true, initial: of?.iban },
        email: { optional: true, initial: of?.email },
      }}
      send={(body, params) => api.POST('/v1/collectors', { body, params })}
    />
  );
}

function owedCalls({ calls }: Collector): string[] {
  return [
    ...new Set(
      calls.filter((call) => call.unpaid !== '0.00' || call.surchargeUnpaid !== '0.00').map(({ callId }) => callId),
    ),
  ];
}

export function RecordPayment({ of }: { of: Collector }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Write<Omit<Schemas['PaymentRow'], 'collectorId'>>
      label={t.payment}
      look="main"
      fields={{
        reference: {},
        date: { kind: 'date', initial: useOpenDay() },
        amount: { kind: 'amount' },
        callId: { optional: true, hint: t.callHint, choices: owedCalls(of), wording: String },
      }}
      send={(body, params) => api.POST('/v1/payments', { body: { ...body, collectorId: of.collectorId }, params })}
    />
  );
}

export function Adjust({ of }: { of: Collector }): ReactNode {
  return (
    <Write<Omit<Schemas['AdjustmentRow'], 'collectorId'>>
      label={useMessages(MESSAGES).adjust}
      fields={{
        type: { choices: ['waiver', 'write_off', 'credit_refund', 'merger'] },
        date: { kind: 'date', initial: useOpenDay() },
        callId: { choices: owedCalls(of), wording: String, when: whenType('waiver', 'write_off') },
        amount: { kind: 'amount', optional: true, when: whenType('waiver', 'credit_refund') },
        successorId: { when: whenType('merger') },
        reason: { kind: 'prose' },
      }}
      send={(body, params) =>
        api.POST('/v1/collector-adjustments', { body: { ...body, collectorId: of.collectorId }, params })
      }
    />
  );
}

export function CancelPayment({ reference }: { reference: string }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Write<{ reason: string }>
      label={t.cancel}
      lead={t.cancelLead(reference)}
      look="cell"
      fields={{ reason: { kind: 'prose' } }}
      send={({ reason }, params) =>
        api.POST('/v1/corrections', { body: { kind: 'payments', key: { reference }, reason }, params })
      }
    />
  );
}
