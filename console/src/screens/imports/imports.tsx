import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { api } from '../../api/client';
import { OPERATORS, useMayWrite } from '../../api/identity';
import { usePages } from '../../api/queries';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { path } from '../../parts/link';
import { Page, Section } from '../../parts/page';
import { PresentOnly } from '../../parts/states';
import { PagedTable } from '../../parts/table';
import { ImportJob } from './import-job';
import { Templates } from './templates';
import { Upload } from './upload';

const MESSAGES = {
  lead: [
    'Files are checked first, and then recorded whole or not at all.',
    'Les fichiers sont d’abord contrôlés, puis enregistrés en entier ou pas du tout.',
  ],
  history: ['Earlier imports', 'Imports précédents'],
  empty: [
    'No file has been sent through the console or the API.',
    'Aucun fichier n’a été envoyé par la console ou l’API.',
  ],
} satisfies Catalogue;

export function Imports(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const mayImport = useMayWrite([...OPERATORS, 'lender', 'collector']);
  const imports = usePages(['imports'], (query) => api.GET('/v1/imports', { params: { query } }));
  return (
    <Page title={t.imports} lead={t.lead} actions={mayImport && <Templates />}>
      <PresentOnly />
      {mayImport && <Upload />}
      <Section title={t.history}>
        <PagedTable
          from={imports}
          empty={t.empty}
          columns={{
            files: {
              kind: 'prose',
              value: ({ files }) => files.map(({ name }) => name).join(', '),
              to: ({ id }) => path`/imports/${id}`,
            },
            status: 'status',
            dryRun: 'text',
            submittedBy: 'text',
            submittedAt: 'instant',
            problemCount: 'decimal',
          }}
        />
      </Section>
    </Page>
  );
}

export function PastImport(): ReactNode {
  const t = useMessages(NAVIGATION);
  const { id = '' } = useParams();
  return (
    <Page title={t.imports} parent={{ to: '/imports', title: t.imports }}>
      <ImportJob id={id} />
    </Page>
  );
}
