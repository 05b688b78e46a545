import { ChartTooltip } from '@mantine/charts';
import type { ReactNode } from 'react';
import { Area, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from 'recharts';
import type { Schemas } from '../../api/client';
import { SERIES } from '../../frame/theme';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useFormats, useWords } from '../../i18n/words';
import { AXIS, Legend } from '../../parts/chart';

const MESSAGES = {
  median: ['Median level', 'Médiane'],
  half: ['Half the draws', 'Un tirage sur deux'],
  most: ['Nine in ten', 'Neuf sur dix'],
} satisfies Catalogue;

type Fan = Schemas['ForecastGeneration']['fan'];

interface FanProps {
  readonly label: string;
  readonly fan: Fan;
  /** The fans shown beside it, with which it shares its scale. */
  readonly among: readonly Fan[];
}

/** The level over the draws. Amounts become floats here, only to be drawn. */
export function FanChart({ label, fan, among }: FanProps): ReactNode {
  const t = useMessages(MESSAGES);
  const { field } = useWords();
  const formats = useFormats();
  const data = fan.map(({ year, level, minimum }) => ({
    year,
    most: [Number(level.p5), Number(level.p95)],
    half: [Number(level.p25), Number(level.p75)],
    median: Number(level.p50),
    minimum: Number(minimum.p50),
  }));
  const extremes = among.flat().flatMap(({ level, minimum }) => [level.p5, level.p95, minimum.p50].map(Number));
  const ticks = roundTicks(extremes);
  const series = [
    { name: 'median', label: t.median, color: SERIES.level, type: 'line' },
    { name: 'half', label: t.half, color: SERIES.likely, type: 'bar' },
    { name: 'most', label: t.most, color: SERIES.possible, type: 'bar' },
    { name: 'minimum', label: field('minimum'), color: SERIES.minimum, type: 'line' },
  ] as const;
  const still = { isAnimationActive: false, dot: false, type: 'linear' } as const;
  return (
    <div>
      <Legend series={series} />
      <ComposedChart
        responsive
        width="100%"
        height={240}
        data={data}
        aria-label={label}
        margin={{ top: 12, right: 16 }}
      >
        <CartesianGrid vertical={false} stroke="var(--line)" />
        <XAxis {...AXIS} dataKey="year" minTickGap={20} />
        <YAxis
          {...AXIS}
          width={58}
          tickFormatter={formats.compact}
          ticks={ticks}
          domain={[ticks[0] ?? 0, ticks.at(-1) ?? 1]}
        />
        <Area
          {...still}
          dataKey="most"
          stroke="none"
          fill={SERIES.possible}
          fillOpacity={1}
          tooltipType="none"
          activeDot={false}
        />
        <Area
          {...still}
          dataKey="half"
          stroke="none"
          fill={SERIES.likely}
          fillOpacity={1}
          tooltipType="none"
          activeDot={false}
        />
        <Line {...still} dataKey="median" stroke={SERIES.level} strokeWidth={2} dot={data.length === 1} />
        <Line {...still} dataKey="minimum" stroke={SERIES.minimum} strokeWidth={1.5} dot={data.length === 1} />
        <Tooltip
          isAnimationActive={false}
          content={({ label: year, payload }) => (
            <ChartTooltip
              label={year}
              payload={payload.filter(({ type }) => type !== 'none')}
              series={[...series]}
              valueFormatter={formats.amount}
            />
          )}
        />
      </ComposedChart>
    </div>
  );
}

/** A few round steps that span the values, with one on zero. */
function roundTicks(values: readonly number[]): number[] {
  const [low, high] = [Math.min(0, ...values), Math.max(1, ...values)];
  const unit = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = unit * ([1, 2, 5].find((size) => size * unit * 5 >= high - low) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, index) => (first + index) * step);
}
