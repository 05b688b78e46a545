import type { ReactNode } from 'react';
import { CartesianGrid, Label, ReferenceArea, ReferenceLine, Scatter, ScatterChart, XAxis, YAxis } from 'recharts';
import type { Schemas } from '../../api/client';
import { SERIES } from '../../frame/theme';
import { isZero } from '../../i18n/formats';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useFormats, useWords } from '../../i18n/words';
import { AXIS, Legend } from '../../parts/chart';

const MESSAGES = {
  losses: ['Share of the pool’s losses', 'Part des pertes du panier'],
  held: ['Held, in whole or part', 'Détenue, en tout ou partie'],
  notHeld: ['Not held', 'Non détenue'],
} satisfies Catalogue;

/** The scale is logarithmic, as weights run from 10 % to 1,250 %. */
const WEIGHT_TICKS = [0.1, 0.25, 1, 4, 12.5];
const LOWEST = 0.05;

/** Each tranche spans the losses that it takes, and is as tall as its risk weight. */
export function TrancheChart({ of: { tranches, pool } }: { of: Schemas['CapitalAssessment'] }): ReactNode {
  const t = useMessages(MESSAGES);
  const { field } = useWords();
  const formats = useFormats();
  const [kName, k] = pool.irb ? ['KIRB', pool.irb.kirb] : ['KSA', pool.sa?.ksa];
  const label = tranches.map(({ trancheId, riskWeight }) => `${trancheId}: ${formats.ratio(riskWeight)}`).join(', ');
  return (
    <div>
      <Legend
        series={[
          { label: t.held, color: SERIES.level, type: 'bar' },
          { label: t.notHeld, color: SERIES.muted, type: 'bar' },
          ...(k
            ? [{ label: `${kName} ${formats.ratio(k)}`, color: SERIES.minimum, type: 'line', dashed: true } as const]
            : []),
        ]}
      />
      <div role="img" aria-label={`${field('riskWeight')}. ${label}`}>
        <ScatterChart
          responsive
          width="100%"
          height={300}
          accessibilityLayer={false}
          margin={{ top: 22, right: 20, bottom: 18 }}
        >
          <CartesianGrid vertical={false} stroke="var(--line)" />
          <XAxis
            dataKey="x"
            type="number"
            domain={[0, 1]}
            allowDataOverflow
            tickCount={11}
            tickFormatter={formats.ratio}
            {...AXIS}
          >
            <Label value={t.losses} position="bottom" offset={0} {...AXIS.tick} />
          </XAxis>
          <YAxis
            dataKey="y"
            type="number"
            scale="log"
            domain={[LOWEST, 12.5]}
            allowDataOverflow
            ticks={WEIGHT_TICKS}
            tickFormatter={formats.ratio}
            {...AXIS}
            width={64}
          />
          {/* Recharts draws no axis without a series. */}
          <Scatter data={[{ x: 0, y: LOWEST }]} shape={<g />} isAnimationActive={false} />
          {tranches.map(({ trancheId, attachment, detachment, riskWeight, held }) => (
            <ReferenceArea
              key={trancheId}
              x1={Number(attachment)}
              x2={Number(detachment)}
              y1={LOWEST}
              y2={Math.max(LOWEST, Number(riskWeight))}
              fill={isZero(held) ? SERIES.muted : SERIES.level}
              fillOpacity={0.85}
              stroke="#fff"
              strokeWidth={2}
              ifOverflow="visible"
              label={{
                value: trancheId,
                position: 'top',
                fontSize: 12,
                fontWeight: 600,
                fill: 'var(--mantine-color-text)',
              }}
            />
          ))}
          {k && <ReferenceLine x={Number(k)} stroke={SERIES.minimum} strokeWidth={1.5} strokeDasharray="5 4" />}
        </ScatterChart>
      </div>
    </div>
  );
}
