import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { useOpenDay } from '../../api/queries';
import { Write } from '../../forms/write';
import { useMessages, type Catalogue } from '../../i18n/language';

const MESSAGES = {
  hypotheses: ['Record hypotheses', 'Saisir des hypothèses'],
  adopt: ['Record as hypotheses', 'Retenir comme hypothèses'],
  blanks: ['A blank field keeps the value in force.', 'Un champ vide conserve la valeur en vigueur.'],
  income: ['Record income', 'Saisir un produit'],
  shared: ['If blank, it is shared by levels.', 'Si vide, il est réparti selon les niveaux.'],
  revision: ['Agree an extra revision', 'Convenir d’une révision'],
  revisionDay: ['A 31 December.', 'Un 31 décembre.'],
  reopen: ['Reopen', 'Rouvrir'],
} satisfies Catalogue;

interface HypothesesProps {
  readonly generation?: number;
  readonly proposed?: Schemas['GenerationExperience']['proposed'];
  readonly look?: 'main';
}

export function RecordHypotheses({ generation, proposed, look }: HypothesesProps): ReactNode {
  const t = useMessages(MESSAGES);
  const percent = { kind: 'percent', optional: true } as const;
  return (
    <Write<Schemas['HypothesesRow']>
      label={proposed ? t.adopt : t.hypotheses}
      lead={t.blanks}
      look={look}
      fields={{
        generation: { kind: 'integer', initial: generation },
        date: { kind: 'date', initial: useOpenDay() },
        loans: { kind: 'integer', optional: true },
        meanYears: { kind: 'decimal', optional: true },
        meanInstalment: { kind: 'amount', optional: true },
        unemploymentPct: { ...percent, initial: proposed?.unemploymentPct },
        coborrowerPct: percent,
        prepaymentPct: { ...percent, initial: proposed?.prepaymentPct },
        monthsPerPeriod: { kind: 'integer', optional: true, initial: proposed?.monthsPerPeriod },
        euribor3mPct: percent,
        euribor12mPct: percent,
        tmePct: percent,
      }}
      send={(body, params) => api.POST('/v1/hypotheses', { body, params })}
    />
  );
}

export function RecordIncome(): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Write<Schemas['IncomeRow']>
      label={t.income}
      fields={{
        reference: {},
        date: { kind: 'date', initial: useOpenDay() },
        amount: { kind: 'amount' },
        generation: { kind: 'integer', optional: true, hint: t.shared },
      }}
      send={(body, params) => api.POST('/v1/income', { body, params })}
    />
  );
}

export function AgreeRevision({ generation }: { generation: number }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Write<Omit<Schemas['RevisionRow'], 'generation'>>
      label={t.revision}
      fields={{
        date: { kind: 'date', hint: t.revisionDay },
        stateAgreement: {},
        ueslAgreement: {},
        reason: { kind: 'prose' },
      }}
      send={(body, params) => api.POST('/v1/revisions', { body: { ...body, generation }, params })}
    />
  );
}

export function Reopen({ generation: year }: { generation: number }): ReactNode {
  return (
    <Write<{ reason: string }>
      label={useMessages(MESSAGES).reopen}
      fields={{ reason: { kind: 'prose' } }}
      send={(body, params) =>
        api.POST('/v1/generations/{year}/reopening', { body, params: { ...params, path: { year } } })
      }
    />
  );
}
