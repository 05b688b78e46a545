import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { Schemas } from '../../api/client';
import { OPERATORS } from '../../api/identity';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useWords } from '../../i18n/words';
import type { Columns } from '../../parts/columns';
import { path } from '../../parts/link';
import { Notice } from '../../parts/notice';
import { Page } from '../../parts/page';

export const SCHEME_MESSAGES = {
  lead: [
    'The State-guaranteed loans of the lenders that the fund serves.',
    'Les prêts garantis par l’État des prêteurs que sert le fonds.',
  ],
  pge: ['French PGE', 'PGE français'],
  'be-first': ['Belgian first scheme', 'Premier dispositif belge'],
  'be-second': ['Belgian second scheme', 'Second dispositif belge'],
  empty: [
    'No loan under this scheme. Import a file to begin.',
    'Aucun prêt dans ce dispositif. Importez un fichier pour commencer.',
  ],
  portfolios: ['Portfolios', 'Portefeuilles'],
  terms: ['Terms', 'Conditions'],
  entries: ['Entries', 'Mouvements'],
  record: ['Record an entry', 'Saisir un mouvement'],
} satisfies Catalogue;

export const WRITERS = [...OPERATORS, 'lender'] as const;

type Scheme = 'pge' | 'be-first' | 'be-second';

export interface LoanKey {
  readonly lenderId: string;
  readonly loanId: string;
}

export function keyColumns(scheme: Scheme): Columns<LoanKey> {
  return {
    loanId: { to: ({ lenderId, loanId }) => path`/guarantees/${scheme}/${lenderId}/${loanId}` },
    lenderId: 'text',
  };
}

export function useLoanKey(): LoanKey {
  const { lenderId = '', loanId = '' } = useParams();
  return { lenderId, loanId };
}

export function LoanPage({
  scheme,
  actions,
  children,
}: {
  scheme: Scheme;
  actions: ReactNode;
  children: ReactNode;
}): ReactNode {
  const t = useMessages(SCHEME_MESSAGES);
  const { field } = useWords();
  const { lenderId, loanId } = useLoanKey();
  return (
    <Page
      title={`${field('loanId')} ${loanId}`}
      lead={`${field('lenderId')} ${lenderId}`}
      parent={{ to: `/guarantees?tab=${scheme}`, title: t[scheme] }}
      actions={actions}
    >
      {children}
    </Page>
  );
}

export function Reasons({ of }: { of: readonly Schemas['GuaranteeReason'][] }): ReactNode {
  if (of.length === 0) return null;
  return (
    <Notice tone="warning">
      {of.map(({ message, article }, index) => (
        <div key={index} lang="en">
          {message} ({article})
        </div>
      ))}
    </Notice>
  );
}
