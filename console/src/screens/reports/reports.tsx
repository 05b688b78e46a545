import { NativeSelect, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { STAFF, useHasRole } from '../../api/identity';
import { useView } from '../../api/queries';
import { useChoice, useViewpoint } from '../../api/viewpoint';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { useWords } from '../../i18n/words';
import { Said } from '../../parts/notice';
import { Page, PageTabs } from '../../parts/page';
import { ReportView } from '../../parts/report';
import { Empty, Loaded } from '../../parts/states';
import { ChangesSince } from './changes-since';
import { Documents } from './documents';

const MESSAGES = {
  lead: [
    'Every report, at the console’s date, on screen or as a file.',
    'Tous les états, à la date de la console, à l’écran ou en fichier.',
  ],
  report: ['Report', 'État'],
  tables: ['Tables', 'Tableaux'],
  documents: ['Documents', 'Documents'],
  none: ['No report is open to your role.', 'Aucun état n’est ouvert à votre rôle.'],
} satisfies Catalogue;

export function Reports(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const isStaff = useHasRole(STAFF);
  return (
    <Page title={t.reports} lead={t.lead}>
      {isStaff ? (
        <PageTabs tabs={{ tables: [t.tables, <Tables />], documents: [t.documents, <Documents />] }} />
      ) : (
        <Tables />
      )}
    </Page>
  );
}

function Tables(): ReactNode {
  const t = useMessages(MESSAGES);
  const { term } = useWords();
  const { knownAt } = useViewpoint();
  const [chosen = 'statement', choose] = useChoice('report');
  return (
    <Loaded from={useView(['reports'], () => api.GET('/v1/reports'))}>
      {({ items }) => {
        const report = items.find(({ name }) => name === chosen) ?? items[0];
        if (!report) return <Empty>{t.none}</Empty>;
        const options = items.map(({ name }) => ({ value: name, label: term(name) }));
        return (
          <>
            <Stack className="card">
              <NativeSelect
                label={t.report}
                description={<Said>One row for each {report.summary}.</Said>}
                inputWrapperOrder={['label', 'input', 'description']}
                styles={{ wrapper: { maxWidth: 360 } }}
                data={options.sort((a, b) => a.label.localeCompare(b.label))}
                value={report.name}
                onChange={({ currentTarget }) => {
                  choose(currentTarget.value);
                }}
              />
              <ReportView key={report.name} name={report.name} />
            </Stack>
            {knownAt && <ChangesSince name={report.name} />}
          </>
        );
      }}
    </Loaded>
  );
}
