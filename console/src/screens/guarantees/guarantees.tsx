import type { ReactNode } from 'react';
import { useMessages } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { Page, PageTabs } from '../../parts/page';
import { FirstScheme } from './first-scheme';
import { PgeLoans } from './pge';
import { SecondScheme } from './second-scheme';
import { SCHEME_MESSAGES } from './shared';

export function Guarantees(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...SCHEME_MESSAGES });
  return (
    <Page title={t.guarantees} lead={t.lead}>
      <PageTabs
        tabs={{
          pge: [t.pge, <PgeLoans />],
          'be-first': [t['be-first'], <FirstScheme />],
          'be-second': [t['be-second'], <SecondScheme />],
        }}
      />
    </Page>
  );
}
