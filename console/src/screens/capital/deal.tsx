import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { api, type Schemas } from '../../api/client';
import { usePages, useView } from '../../api/queries';
import { Write } from '../../forms/write';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { useWords } from '../../i18n/words';
import { Facts } from '../../parts/facts';
import { Notice, Said } from '../../parts/notice';
import { Page, PageTabs, Section } from '../../parts/page';
import { Empty, Loaded } from '../../parts/states';
import { PagedTable, Table } from '../../parts/table';
import { Assessment } from './assessment';

const MESSAGES = {
  assess: ['Assess', 'Évaluer'],
  latest: ['Latest assessment', 'Dernière évaluation'],
  history: ['Past assessments', 'Évaluations passées'],
  historyLead: ['A figure opens the assessment, replayed.', 'Un chiffre ouvre l’évaluation, rejouée.'],
  inputs: ['Inputs', 'Données'],
  never: ['This deal has not been assessed yet.', 'Cette opération n’a pas encore été évaluée.'],
  tranches: ['Tranches', 'Tranches'],
  holdings: ['Holdings', 'Détentions'],
  protections: ['Credit protection', 'Protection de crédit'],
  attestations: ['Attestations', 'Attestations'],
  knownThen: ['Replayed on what was known then', 'Rejouée sur ce qui était connu alors'],
  knownNow: ['Replayed on what is known now', 'Rejouée sur ce qui est connu aujourd’hui'],
  agrees: ['It gives the same result.', 'Elle donne le même résultat.'],
} satisfies Catalogue;

const TOTALS = { treatment: 'term', exposureValue: 'amount', riskWeightedAmount: 'amount', capital: 'amount' } as const;

export function Deal(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const { term } = useWords();
  const { dealId = '' } = useParams();
  const view = useView(['deal', dealId], (query) =>
    api.GET('/v1/capital/deals/{dealId}', { params: { path: { dealId }, query } }),
  );
  const terms = view.data?.terms;
  const assess = terms && (
    <Write<{ date: string }, Schemas['Receipt'] & { result: Schemas['CapitalAssessment'] }>
      label={t.assess}
      look="main"
      fields={{ date: { kind: 'date' } }}
      send={({ date }, params) => api.POST('/v1/capital/assessments', { body: { dealId, date }, params })}
      effect={({ result }) => <Facts of={result} fields={TOTALS} />}
    />
  );
  return (
    <Page
      title={terms?.name ?? dealId}
      lead={terms && `${dealId} · ${term(terms.role)}`}
      parent={{ to: '/capital', title: t.capital }}
      actions={assess}
    >
      <Loaded from={view}>
        {(deal) => (
          <PageTabs
            tabs={{
              latest: [
                t.latest,
                deal.latestAssessment ? <Assessment of={deal.latestAssessment.result} /> : <Empty>{t.never}</Empty>,
              ],
              history: [t.history, <History dealId={dealId} />],
              inputs: [t.inputs, <DealInputs deal={deal} />],
            }}
          />
        )}
      </Loaded>
    </Page>
  );
}

function History({ dealId }: { dealId: string }): ReactNode {
  const t = useMessages(MESSAGES);
  const assessments = usePages(['assessments', dealId], (page, viewpoint) =>
    api.GET('/v1/capital/deals/{dealId}/assessments', {
      params: { path: { dealId }, query: { ...page, ...viewpoint } },
    }),
  );
  return (
    <Section title={t.history} lead={t.historyLead}>
      <PagedTable
        from={assessments}
        empty={t.never}
        columns={{
          date: 'date',
          actor: 'text',
          recordedAt: 'instant',
          ...TOTALS,
          capital: { kind: 'amount', explain: ({ date }) => <Replay dealId={dealId} date={date} /> },
        }}
      />
    </Section>
  );
}

function Replay(path: { dealId: string; date: string }): ReactNode {
  const t = useMessages(MESSAGES);
  const replay = useView(['replay', path], (query) =>
    api.GET('/v1/capital/deals/{dealId}/assessments/{date}/replay', { params: { path, query } }),
  );
  const verdict = (title: string, { agrees, difference }: Schemas['CapitalReplay']['asKnownNow']): ReactNode => (
    <Notice tone={agrees ? 'good' : 'warning'} title={title}>
      {agrees ? t.agrees : <Said>{difference}</Said>}
    </Notice>
  );
  return (
    <Loaded from={replay}>
      {({ recorded, asKnownThen, asKnownNow }) => (
        <>
          <Said>{recorded.reason}</Said>
          <Facts of={recorded} fields={{ date: 'date', ...TOTALS }} />
          {verdict(t.knownThen, asKnownThen)}
          {verdict(t.knownNow, asKnownNow)}
        </>
      )}
    </Loaded>
  );
}

function DealInputs({ deal }: { deal: Schemas['SecuritisationDetail'] }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <>
      <div className="columns">
        <Section title={t.tranches}>
          <Table
            rows={deal.tranches}
            columns={{ trancheId: 'text', date: 'date', rank: 'text', ratings: 'text', amount: 'amount' }}
          />
        </Section>
        <Section title={t.holdings}>
          <Table
            rows={deal.holdings}
            columns={{ holdingId: 'text', date: 'date', trancheId: 'text', nominal: 'amount' }}
          />
        </Section>
      </div>
      {deal.protections.length > 0 && (
        <Section title={t.protections}>
          <Table
            rows={deal.protections}
            columns={{ protectionId: 'text', date: 'date', holdingId: 'text', maturityDate: 'date', amount: 'amount' }}
          />
        </Section>
      )}
      <Section title={t.attestations}>
        <Table
          rows={deal.attestations}
          columns={{
            condition: 'term',
            subject: 'text',
            date: 'date',
            holds: 'text',
            attestedBy: 'text',
            evidence: 'prose',
          }}
        />
      </Section>
    </>
  );
}
