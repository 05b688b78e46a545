import { Group, NativeSelect, TextInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useCalendar, useGenerations } from '../../api/queries';
import { useViewpoint } from '../../api/viewpoint';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useWords } from '../../i18n/words';
import { Download } from '../../parts/download';
import { Section } from '../../parts/page';
import { Empty, Loaded } from '../../parts/states';

const MESSAGES = {
  committee: ['The monitoring committee’s report', 'Le rapport du comité de suivi'],
  halfYear: ['Half-year', 'Semestre'],
  accounts: ['A year’s accounting entries', 'Les écritures comptables d’une année'],
  siren: ['SIREN, for the FEC', 'SIREN, pour le FEC'],
  tooEarly: ['No half-year has been closed yet.', 'Aucun semestre n’a encore été clos.'],
} satisfies Catalogue;

const HALF_YEAR_ENDS = { H2: '12-31', H1: '06-30' };

export function Documents(): ReactNode {
  const t = useMessages(MESSAGES);
  const closedUntil = useCalendar().data?.closedUntil ?? '';
  return (
    <Loaded from={useGenerations()}>
      {({ items: [first] }) => {
        const lastYear = Number(closedUntil.slice(0, 4));
        const years = Array.from({ length: first ? lastYear - first.generation + 1 : 0 }, (_, index) =>
          String(lastYear - index),
        );
        const halfYears = years.flatMap((year) =>
          Object.entries(HALF_YEAR_ENDS).flatMap(([half, end]) =>
            `${year}-${end}` <= closedUntil ? `${year}-${half}` : [],
          ),
        );
        if (halfYears.length === 0) return <Empty>{t.tooEarly}</Empty>;
        return (
          <div key={closedUntil} className="columns">
            <CommitteeReport halfYears={halfYears} />
            <Accounts years={years} />
          </div>
        );
      }}
    </Loaded>
  );
}

function CommitteeReport({ halfYears }: { halfYears: readonly string[] }): ReactNode {
  const t = useMessages(MESSAGES);
  const query = useViewpoint();
  const [halfYear, choose] = useInputState(halfYears[0] ?? '');
  return (
    <Section title={t.committee}>
      <Group gap="xs" align="flex-end">
        <NativeSelect size="xs" label={t.halfYear} data={halfYears} value={halfYear} onChange={choose} />
        <Download
          label="PDF"
          from={() =>
            api.GET('/v1/documents/committee-report/{halfYear}', {
              params: { path: { halfYear }, query },
              parseAs: 'blob',
            })
          }
        />
      </Group>
    </Section>
  );
}

function Accounts({ years }: { years: readonly string[] }): ReactNode {
  const t = useMessages(MESSAGES);
  const { field } = useWords();
  const { knownAt } = useViewpoint();
  const [year, choose] = useInputState(years[0] ?? '');
  const [siren, setSiren] = useInputState('');
  const path = { year: Number(year) };
  return (
    <Section title={t.accounts}>
      <Group gap="xs" align="flex-end">
        <NativeSelect size="xs" label={field('year')} data={years} value={year} onChange={choose} />
        <TextInput size="xs" label={t.siren} value={siren} onChange={setSiren} />
        <Download
          label="FEC"
          from={() =>
            api.GET('/v1/accounting/years/{year}/fec', {
              params: { path, query: { knownAt, siren: siren.replace(/\s/g, '') } },
              parseAs: 'blob',
            })
          }
        />
        <Download
          label="hledger"
          from={() =>
            api.GET('/v1/accounting/years/{year}/hledger', { params: { path, query: { knownAt } }, parseAs: 'blob' })
          }
        />
      </Group>
    </Section>
  );
}
