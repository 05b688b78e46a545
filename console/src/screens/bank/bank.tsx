import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { useOpenDay, useView } from '../../api/queries';
import { Write } from '../../forms/write';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { Page, PageTabs, Section } from '../../parts/page';
import { Loaded } from '../../parts/states';
import { Table } from '../../parts/table';
import { Movements, Suspense } from './movements';
import { Orders } from './orders';

const MESSAGES = {
  lead: [
    'Imported statements are matched by themselves. What is in doubt waits here.',
    'Les relevés importés se rapprochent d’eux-mêmes. Les cas douteux attendent ici.',
  ],
  suspense: ['To match', 'À rapprocher'],
  movements: ['All movements', 'Tous les mouvements'],
  orders: ['Payment orders', 'Ordres de paiement'],
  accounts: ['Accounts', 'Comptes'],
  noAccount: [
    'No account is recorded. Payment orders need the fund’s and the SGFGAS’s.',
    'Aucun compte. Les ordres de paiement demandent ceux du fonds et de la SGFGAS.',
  ],
  record: ['Record an account', 'Saisir un compte'],
} satisfies Catalogue;

export function Bank(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  return (
    <Page title={t.bank} lead={t.lead}>
      <PageTabs
        tabs={{
          suspense: [t.suspense, <Suspense />],
          movements: [t.movements, <Movements />],
          orders: [t.orders, <Orders />],
          accounts: [t.accounts, <Accounts />],
        }}
      />
    </Page>
  );
}

function Accounts(): ReactNode {
  const t = useMessages(MESSAGES);
  const details = useView(['bank-details'], (query) => api.GET('/v1/bank/details', { params: { query } }));
  const record = (
    <Write<Schemas['BankDetailsRow']>
      label={t.record}
      fields={{
        holder: { choices: ['fund', 'sgfgas'] },
        from: { kind: 'date', initial: useOpenDay() },
        name: {},
        iban: {},
        bic: { optional: true },
      }}
      send={(body, params) => api.POST('/v1/bank/details', { body, params })}
    />
  );
  return (
    <Section title={t.accounts} actions={record}>
      <Loaded from={details}>
        {({ items }) => (
          <Table
            rows={items}
            empty={t.noAccount}
            columns={{ holder: 'term', from: 'date', name: 'prose', iban: 'text', bic: 'text' }}
          />
        )}
      </Loaded>
    </Section>
  );
}
