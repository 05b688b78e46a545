import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { useGenerations } from '../../api/queries';
import { about } from '../../explain/questions';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import type { Columns } from '../../parts/columns';
import { Page } from '../../parts/page';
import { Loaded } from '../../parts/states';
import { addressOf } from '../../parts/subject';
import { Table } from '../../parts/table';
import { RecordHypotheses, RecordIncome } from './forms';

const MESSAGES = {
  lead: [
    'The fund is sized and kept apart for each year’s loans.',
    'Le fonds est dimensionné et suivi séparément pour les prêts de chaque année.',
  ],
  empty: [
    'No generation yet. One begins with its hypotheses or its first loan.',
    'Aucune génération. Elle naît de ses hypothèses ou de son premier prêt.',
  ],
} satisfies Catalogue;

type Summary = Schemas['GenerationSummary'];

export const LEVELS: Columns<Summary> = {
  level: { kind: 'amount', explain: ({ generation }) => about.level(generation) },
  minimum: { kind: 'amount', explain: ({ generation }) => about.minimum(generation) },
  costToCome: { kind: 'amount', explain: ({ generation }) => about.costToCome(generation) },
};

export function Generations(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const generations = useGenerations();
  const actions = (
    <>
      <RecordIncome />
      <RecordHypotheses look="main" />
    </>
  );
  return (
    <Page title={t.generations} lead={t.lead} actions={actions}>
      <div className="card">
        <Loaded from={generations}>
          {({ items }) => (
            <Table
              rows={items}
              empty={t.empty}
              columns={{
                generation: { to: ({ generation }) => addressOf('generation', generation) },
                status: 'status',
                closedOn: 'date',
                ...LEVELS,
                maxSub: { kind: 'amount', explain: ({ generation }) => about.minimum(generation) },
                advancedByUesl: { kind: 'amount', explain: ({ generation }) => about.level(generation) },
              }}
            />
          )}
        </Loaded>
      </div>
    </Page>
  );
}
