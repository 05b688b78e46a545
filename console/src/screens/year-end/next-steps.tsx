import type { ReactNode } from 'react';
import { useCalendar } from '../../api/queries';
import { useMessages, type Catalogue } from '../../i18n/language';
import { Section } from '../../parts/page';
import { Loaded } from '../../parts/states';
import { addressOf } from '../../parts/subject';
import { Table } from '../../parts/table';

const MESSAGES = {
  title: ['Next scheduled steps', 'Prochaines étapes prévues'],
  empty: ['Nothing is scheduled.', 'Rien n’est prévu.'],
} satisfies Catalogue;

export function NextSteps(): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Section title={t.title}>
      <Loaded from={useCalendar()}>
        {({ scheduled }) => (
          <Table
            rows={scheduled}
            empty={t.empty}
            pageSize={6}
            columns={{
              day: 'date',
              step: 'term',
              generation: { to: ({ generation }) => addressOf('generation', generation) },
            }}
          />
        )}
      </Loaded>
    </Section>
  );
}
