import { Group, Stack, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { OPERATORS, useMayWrite } from '../../api/identity';
import { useCalendar, useGenerations } from '../../api/queries';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { useWords } from '../../i18n/words';
import { Legend } from '../../parts/chart';
import { Facts } from '../../parts/facts';
import { Link, path } from '../../parts/link';
import { Notice } from '../../parts/notice';
import { Page } from '../../parts/page';
import { Empty, Loaded } from '../../parts/states';
import { Status } from '../../parts/status';
import { LEVELS } from '../generations/generations';
import { LevelChart, useLevelSeries } from '../generations/level-chart';
import { NextSteps } from '../year-end/next-steps';
import { FirstSteps } from './first-steps';
import { Worklist } from './worklist';

const MESSAGES = {
  lead: [
    'Each generation’s level against its minimum and its cost to come.',
    'Le niveau de chaque génération face à son minimum et à son coût restant à courir.',
  ],
  allClosed: [
    'Every generation has closed. Time travel shows the fund as it stood on any earlier day.',
    'Toutes les générations sont closes. Remontez le temps pour voir le fonds à une date antérieure.',
  ],
  empty: ['No generation has been sized yet.', 'Aucune génération n’a encore été dimensionnée.'],
} satisfies Catalogue;

export function Overview(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const generations = useGenerations();
  const calendar = useCalendar().data;
  const series = useLevelSeries();
  const mayStart = useMayWrite(OPERATORS);
  const sized = generations.data?.items.filter(({ status }) => status !== 'not_sized') ?? [];
  if (mayStart && calendar && !calendar.live && generations.data && sized.length === 0) return <FirstSteps />;
  return (
    <Page title={t.overview} lead={t.lead} actions={sized.length > 0 && <Legend series={series} />}>
      {sized.length > 0 && sized.every(({ closedOn }) => closedOn) && <Notice tone="info">{t.allClosed}</Notice>}
      <div className="generations">
        <Loaded from={generations}>
          {() =>
            sized.length === 0 ? (
              <div className="card">
                <Empty>{t.empty}</Empty>
              </div>
            ) : (
              sized.map((generation) => <GenerationCard key={generation.generation} of={generation} />)
            )
          }
        </Loaded>
        <NextSteps most={4} />
      </div>
      <Worklist />
    </Page>
  );
}

function GenerationCard({ of }: { of: Schemas['GenerationSummary'] }): ReactNode {
  const { field } = useWords();
  return (
    <Stack component="section" className="card" gap="xs">
      <Group justify="space-between">
        <Title order={2}>
          <Link to={path`/generations/${of.generation}`}>
            {field('generation')} {of.generation}
          </Link>
        </Title>
        <Status value={of.status} />
      </Group>
      <Facts of={of} fields={of.closedOn ? { closedOn: 'date' } : LEVELS} />
      <LevelChart of={of} small />
    </Stack>
  );
}
