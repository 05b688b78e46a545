import { CompositeChart, type CompositeChartSeries } from '@mantine/charts';
import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useFormats } from '../i18n/words';

export interface Series {
  readonly name: string;
  readonly label: string;
  readonly color: string;
  readonly type: CompositeChartSeries['type'];
  readonly dashed?: boolean;
}

/** The look of an axis, for the charts that are drawn with Recharts itself. */
export const AXIS = { tick: { fontSize: 12, fill: 'var(--mantine-color-dimmed)' }, tickLine: false, axisLine: false };

type Point = Readonly<Record<string, string | number | undefined>>;

interface ChartProps {
  /** What it shows, for those who cannot see it. */
  readonly label: string;
  readonly points: readonly Point[];
  readonly by: 'month' | 'year';
  readonly series: readonly Series[];
  readonly height?: number;
  readonly legend?: boolean;
}

/** Amounts over time. They become floats here, only to be drawn. */
export function AmountChart({ label, points, by, series, height = 260, legend = true }: ChartProps): ReactNode {
  const formats = useFormats();
  const data = points.map((point) => ({
    ...Object.fromEntries(
      series.flatMap(({ name }) => (point[name] === undefined ? [] : [[name, Number(point[name])]])),
    ),
    at: by === 'month' ? formats.month(String(point.month)) : String(point.year),
  }));
  const januaries = data.filter((_, index) => String(points[index]?.month).endsWith('-01')).map(({ at }) => at);
  const frame = { 'aria-label': label, margin: { top: 8, right: 12 } };
  const yearsPerTick = Math.ceil(januaries.length / (legend ? 8 : 5));
  const yearTicks = {
    ticks: januaries.filter((_, index) => index % yearsPerTick === 0),
    interval: 0,
    tickFormatter: (month: string) => month.slice(-4),
  };
  return (
    <div>
      {legend && <Legend series={series} />}
      <CompositeChart
        h={height}
        data={data}
        dataKey="at"
        series={series.map(({ dashed, ...line }) => ({ ...line, strokeDasharray: dashed ? '5 4' : undefined }))}
        curveType={by === 'month' ? 'stepAfter' : 'linear'}
        withDots={false}
        strokeWidth={1.75}
        maxBarWidth={22}
        tickLine="none"
        strokeDasharray="0"
        gridColor="var(--line)"
        valueFormatter={formats.amount}
        xAxisProps={{ minTickGap: 24, ...(januaries.length > 2 && yearTicks) }}
        yAxisProps={{ tickFormatter: formats.compact, width: 58 }}
        composedChartProps={frame}
      />
    </div>
  );
}

export function Legend({ series }: { series: readonly Omit<Series, 'name'>[] }): ReactNode {
  return (
    <Group gap="md" justify="flex-end">
      {series.map(({ label, color, type, dashed }) => (
        <Group key={label} gap={6}>
          <svg width={18} height={10} aria-hidden>
            <path
              d="M0 5h18"
              stroke={color}
              strokeWidth={type === 'bar' ? 10 : 2}
              strokeDasharray={dashed ? '5 3' : undefined}
            />
          </svg>
          <Text size="xs" c="dimmed">
            {label}
          </Text>
        </Group>
      ))}
    </Group>
  );
}
