import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useView } from '../../api/queries';
import { useMessages, type Catalogue } from '../../i18n/language';
import { Download } from '../../parts/download';
import { Facts } from '../../parts/facts';
import { Section } from '../../parts/page';
import { Loaded } from '../../parts/states';
import { Table } from '../../parts/table';

const MESSAGES = {
  title: ['The seal of each closed year', 'Le sceau de chaque année close'],
  lead: [
    'Keep them away from this server: they prove later that the past was not rewritten.',
    'Conservez-les hors de ce serveur : ils prouveront que le passé n’a pas été réécrit.',
  ],
  empty: ['No year has been closed.', 'Aucune année n’a été close.'],
  save: ['Save', 'Enregistrer'],
  key: ['The key that will sign the next seal', 'La clé qui signera le prochain sceau'],
} satisfies Catalogue;

export function Seals(): ReactNode {
  const t = useMessages(MESSAGES);
  const seals = useView(['seals'], (query) => api.GET('/v1/seals', { params: { query } }));
  const key = useView(['seal-key'], () => api.GET('/v1/seal-key'));
  const save = ({ year }: { year: number }): ReactNode => (
    <Download
      compact
      label={t.save}
      name={`seal-${year}.json`}
      from={() => api.GET('/v1/seals/{year}', { params: { path: { year } }, parseAs: 'blob' })}
    />
  );
  return (
    <>
      <Section title={t.title} lead={t.lead}>
        <Loaded from={seals}>
          {({ items }) => (
            <Table
              rows={items.toReversed()}
              empty={t.empty}
              columns={{
                year: 'text',
                position: 'text',
                sealedAt: 'instant',
                hash: { render: ({ hash }) => <code>{hash}</code> },
                file: { render: save },
              }}
            />
          )}
        </Loaded>
      </Section>
      <Section title={t.key}>
        <Loaded from={key}>
          {(found) => (
            <>
              <pre className="code">{found.publicKey}</pre>
              <Facts of={found} fields={{ keptIn: 'term' }} />
            </>
          )}
        </Loaded>
      </Section>
    </>
  );
}
