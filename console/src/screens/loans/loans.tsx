import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { usePages } from '../../api/queries';
import { about } from '../../explain/questions';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { useFilters } from '../../parts/filters';
import { Page } from '../../parts/page';
import { addressOf } from '../../parts/subject';
import { PagedTable } from '../../parts/table';
import { RegisterLoan } from './forms';

const MESSAGES = {
  lead: [
    'PAS loans, with their claims, rights and subsidies.',
    'Les prêts PAS, avec leurs demandes, leurs droits et leurs subventions.',
  ],
  search: ['Loan id, or part of it', 'Numéro du prêt, même partiel'],
  none: ['No loan yet. Import a file, or register one.', 'Aucun prêt. Importez un fichier ou enregistrez-en un.'],
  noMatch: ['No loan matches this search.', 'Aucun prêt ne correspond à cette recherche.'],
} satisfies Catalogue;

export function Loans(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const [filter, form] = useFilters({ search: { label: t.search }, lenderId: {}, generation: {} });
  const generation = filter.generation === undefined ? undefined : Number(filter.generation);
  const loans = usePages(['loans', filter], (page, viewpoint) =>
    api.GET('/v1/loans', { params: { query: { ...page, ...viewpoint, ...filter, generation } } }),
  );
  return (
    <Page title={t.loans} lead={t.lead} actions={<RegisterLoan />}>
      <Stack className="card">
        {form}
        <PagedTable
          from={loans}
          empty={Object.values(filter).some(Boolean) ? t.noMatch : t.none}
          columns={{
            loanId: { to: ({ loanId }) => addressOf('loan', loanId) },
            lenderId: 'text',
            status: 'status',
            contractDate: 'date',
            instalment: 'amount',
            claims: 'decimal',
            rightsLeft: { kind: 'decimal', explain: ({ loanId }) => about.reductions(loanId) },
            deferred: { kind: 'amount', explain: ({ loanId }) => about.reductions(loanId) },
            subsidies: { kind: 'amount', explain: ({ loanId }) => about.subsidies(loanId) },
          }}
        />
      </Stack>
    </Page>
  );
}
