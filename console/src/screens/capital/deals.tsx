import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { usePages } from '../../api/queries';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { path } from '../../parts/link';
import { Page } from '../../parts/page';
import { PagedTable } from '../../parts/table';

const MESSAGES = {
  lead: [
    'The capital that securitisation positions require under the CRR.',
    'Les fonds propres qu’exigent les positions de titrisation selon le CRR.',
  ],
  empty: [
    'No deal yet. Import its terms, loan tape, tranches and holdings.',
    'Aucune opération. Importez ses conditions, ses expositions, ses tranches et ses détentions.',
  ],
  assessed: ['Last assessed', 'Dernière évaluation'],
} satisfies Catalogue;

export function Deals(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const deals = usePages(['deals'], (page, viewpoint) =>
    api.GET('/v1/capital/deals', { params: { query: { ...page, ...viewpoint } } }),
  );
  const rows = deals.data?.map(({ terms: { date, ...terms }, latestAssessment }) => ({
    ...terms,
    ...latestAssessment,
  }));
  return (
    <Page title={t.capital} lead={t.lead}>
      <div className="card">
        <PagedTable
          from={{ ...deals, data: rows }}
          empty={t.empty}
          columns={{
            dealId: { to: ({ dealId }) => path`/capital/${dealId}` },
            name: 'prose',
            role: 'term',
            date: { kind: 'date', label: t.assessed },
            exposureValue: 'amount',
            riskWeightedAmount: 'amount',
            capital: 'amount',
          }}
        />
      </div>
    </Page>
  );
}
