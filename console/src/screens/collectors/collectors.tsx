import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { api, type Schemas } from '../../api/client';
import { useIdentity } from '../../api/identity';
import { usePages } from '../../api/queries';
import { useAddress } from '../../api/viewpoint';
import type { Balance } from '../../explain/breakdowns';
import { about } from '../../explain/questions';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import type { Column, Columns } from '../../parts/columns';
import { path } from '../../parts/link';
import { Page } from '../../parts/page';
import { addressOf } from '../../parts/subject';
import { PagedTable } from '../../parts/table';
import { RecordCollector } from './forms';

const MESSAGES = {
  lead: ['Those who feed the fund, and what each owes.', 'Ceux qui alimentent le fonds, et ce que chacun doit.'],
  empty: [
    'No collector yet. Import a file, or record one.',
    'Aucun collecteur. Importez un fichier ou saisissez-en un.',
  ],
} satisfies Catalogue;

type Summary = Schemas['CollectorSummary'];

function sum(balance: Balance): Column<Summary> {
  return { kind: 'amount', explain: ({ collectorId }) => about.balance(collectorId, balance) };
}

export const BALANCES: Columns<Summary> = {
  called: sum('called'),
  unpaid: sum('unpaid'),
  overdue: sum('overdue'),
  surchargeUnpaid: sum('surchargeUnpaid'),
  credit: sum('credit'),
};

export function Collectors(): ReactNode {
  const { party } = useIdentity();
  const address = useAddress();
  return party === undefined ? <AllCollectors /> : <Navigate to={address(path`/collectors/${party}`)} replace />;
}

function AllCollectors(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const collectors = usePages(['collectors'], (page, viewpoint) =>
    api.GET('/v1/collectors', { params: { query: { ...page, ...viewpoint } } }),
  );
  return (
    <Page title={t.collectors} lead={t.lead} actions={<RecordCollector look="main" />}>
      <div className="card">
        <PagedTable
          from={collectors}
          empty={t.empty}
          columns={{
            collectorId: { to: ({ collectorId }) => addressOf('collector', collectorId) },
            name: 'prose',
            sharePct: 'percent',
            ...BALANCES,
          }}
        />
      </div>
    </Page>
  );
}
