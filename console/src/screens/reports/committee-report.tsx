import { Group, NativeSelect } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useCalendar, useGenerations } from '../../api/queries';
import { useViewpoint } from '../../api/viewpoint';
import { useMessages, type Catalogue } from '../../i18n/language';
import { Download } from '../../parts/download';

const MESSAGES = {
  halfYear: ['Half-year', 'Semestre'],
  report: ['Committee’s report (PDF)', 'Rapport du comité (PDF)'],
} satisfies Catalogue;

/** The half-years that have closed since a year began, the latest first. */
function closedHalfYears(firstYear: number, closedUntil: string): string[] {
  const years = Array.from(
    { length: Number(closedUntil.slice(0, 4)) - firstYear + 1 },
    (_, index) => firstYear + index,
  );
  const ends = { H1: '06-30', H2: '12-31' };
  return years
    .flatMap((year) =>
      Object.entries(ends).flatMap(([half, end]) => (`${year}-${end}` <= closedUntil ? `${year}-${half}` : [])),
    )
    .reverse();
}

export function CommitteeReport(): ReactNode {
  const t = useMessages(MESSAGES);
  const query = useViewpoint();
  const closedUntil = useCalendar().data?.closedUntil;
  const firstYear = useGenerations().data?.items[0]?.generation;
  const [chosen, choose] = useInputState('');
  const choices = closedUntil && firstYear ? closedHalfYears(firstYear, closedUntil) : [];
  const halfYear = choices.includes(chosen) ? chosen : choices[0];
  if (halfYear === undefined) return null;
  return (
    <Group gap="xs">
      <NativeSelect size="xs" aria-label={t.halfYear} data={choices} value={halfYear} onChange={choose} />
      <Download
        label={t.report}
        from={() =>
          api.GET('/v1/documents/committee-report/{halfYear}', {
            params: { path: { halfYear }, query },
            parseAs: 'blob',
          })
        }
      />
    </Group>
  );
}
