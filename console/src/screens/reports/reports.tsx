import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { STAFF, useHasRole } from '../../api/identity';
import { useView } from '../../api/queries';
import { useChoice, useViewpoint } from '../../api/viewpoint';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { useWords } from '../../i18n/words';
import { Said } from '../../parts/notice';
import { Page, Section } from '../../parts/page';
import { ReportView } from '../../parts/report';
import { Empty, Loaded } from '../../parts/states';
import { ChangesSince } from './changes-since';
import { CommitteeReport } from './committee-report';

const MESSAGES = {
  lead: [
    'Every report, at the console’s date, on screen or as a file.',
    'Tous les états, à la date de la console, à l’écran ou en fichier.',
  ],
  report: ['Report', 'État'],
  none: ['No report is open to your role.', 'Aucun état n’est ouvert à votre rôle.'],
} satisfies Catalogue;

export function Reports(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const { term } = useWords();
  const [chosen = 'statement', choose] = useChoice('report');
  const { knownAt } = useViewpoint();
  const isStaff = useHasRole(STAFF);
  const reports = useView(['reports'], () => api.GET('/v1/reports'));
  return (
    <Page title={t.reports} lead={t.lead} actions={isStaff && <CommitteeReport />}>
      <Loaded from={reports}>
        {({ items }) => {
          const report = items.find(({ name }) => name === chosen) ?? items[0];
          if (!report) return <Empty>{t.none}</Empty>;
          const options = items.map(({ name }) => ({ value: name, label: term(name) }));
          return (
            <>
              <NativeSelect
                label={t.report}
                maw={360}
                data={options.sort((a, b) => a.label.localeCompare(b.label))}
                value={report.name}
                onChange={({ currentTarget }) => {
                  choose(currentTarget.value);
                }}
              />
              <Section key={report.name} title={term(report.name)} lead={<Said>One row for each {report.summary}.</Said>}>
                <ReportView name={report.name} pageSize={25} />
              </Section>
              {knownAt && <ChangesSince name={report.name} />}
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
