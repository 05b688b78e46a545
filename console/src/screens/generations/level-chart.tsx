import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { SERIES } from '../../frame/theme';
import { useWords } from '../../i18n/words';
import { AmountChart, type Series } from '../../parts/chart';

export function useLevelSeries(): Series[] {
  const { field } = useWords();
  return [
    { name: 'level', label: field('level'), color: SERIES.level, type: 'area' },
    { name: 'minimum', label: field('minimum'), color: SERIES.minimum, type: 'line' },
    { name: 'costToCome', label: field('costToCome'), color: SERIES.cost, type: 'line', dashed: true },
  ];
}

export function LevelChart({ of, small }: { of: Schemas['GenerationSummary']; small?: boolean }): ReactNode {
  const { field } = useWords();
  const series = useLevelSeries();
  return (
    <AmountChart
      label={`${field('generation')} ${of.generation}: ${series.map(({ label }) => label).join(', ')}`}
      points={of.history}
      by="month"
      series={series}
      height={small ? 140 : 280}
      legend={!small}
    />
  );
}
