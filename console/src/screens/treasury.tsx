import type { ReactNode } from 'react';
import { api, type Schemas } from '../api/client';
import { useOpenDay, useReport } from '../api/queries';
import { aboutReportCell } from '../explain/questions';
import { Write } from '../forms/write';
import { SERIES } from '../frame/theme';
import { useMessages, type Catalogue } from '../i18n/language';
import { NAVIGATION } from '../i18n/navigation';
import { useFormats, useWords } from '../i18n/words';
import { AmountChart } from '../parts/chart';
import { Facts } from '../parts/facts';
import { Notice } from '../parts/notice';
import { Page, PageTabs, Section } from '../parts/page';
import { ReportView } from '../parts/report';
import { Empty, Loaded } from '../parts/states';

const MESSAGES = {
  lead: [
    'The fund’s liquidity, its placements and the collectors’ pledges.',
    'La liquidité du fonds, ses placements et les nantissements des collecteurs.',
  ],
  untested: ['Liquidity has not been tested yet.', 'La liquidité n’a pas encore été contrôlée.'],
  met: [
    (day) => `The liquidity test of ${day} is met (art. 6-2).`,
    (day) => `Le test de liquidité du ${day} est respecté (art. 6-2).`,
  ],
  unmet: [
    (day) => `The liquidity test of ${day} is not met (art. 6-2).`,
    (day) => `Le test de liquidité du ${day} n’est pas respecté (art. 6-2).`,
  ],
  chart: ['Liquid assets against what is required', 'Actifs liquides face à l’exigence'],
  security: ['List a security', 'Référencer un titre'],
  isLiquid: ['Can be cashed at once', 'Mobilisable sans délai'],
  deal: ['Record a deal', 'Saisir une opération'],
} satisfies Catalogue;

export function Treasury(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const { term } = useWords();
  const report = (name: string): readonly [string, ReactNode] => [
    term(name),
    <Section title={term(name)}>
      <ReportView name={name} />
    </Section>,
  ];
  const actions = (
    <>
      <Write<Schemas['SecurityRow']>
        label={t.security}
        fields={{
          securityId: {},
          name: {},
          class: { choices: ['treasury_bill', 'assimilated', 'state_guaranteed'] },
          maturityDate: { kind: 'date' },
          liquid: { kind: 'flag', label: t.isLiquid },
        }}
        send={(body, params) => api.POST('/v1/securities', { body, params })}
      />
      <Write<Schemas['PlacementRow']>
        label={t.deal}
        look="main"
        fields={{
          type: { choices: ['purchase', 'coupon', 'sale', 'maturity'] },
          date: { kind: 'date', initial: useOpenDay() },
          reference: {},
          securityId: {},
          amount: { kind: 'amount' },
          nominal: { kind: 'amount', optional: true, when: ({ type }) => type !== 'coupon' },
        }}
        send={(body, params) => api.POST('/v1/placements', { body, params })}
      />
    </>
  );
  return (
    <Page title={t.treasury} lead={t.lead} actions={actions}>
      <PageTabs
        tabs={{
          liquidity: [term('liquidity'), <Liquidity />],
          holdings: report('holdings'),
          placements: report('placements'),
          pledges: report('pledges'),
        }}
      />
    </Page>
  );
}

function Liquidity(): ReactNode {
  const t = useMessages(MESSAGES);
  const { field } = useWords();
  const formats = useFormats();
  return (
    <Loaded from={useReport('liquidity')}>
      {({ rows }) => {
        const latest = rows.at(-1);
        if (!latest)
          return (
            <div className="card">
              <Empty>{t.untested}</Empty>
            </div>
          );
        const day = formats.date(String(latest.date));
        const sum = { kind: 'amount', explain: () => aboutReportCell('liquidity', latest, 'liquid') } as const;
        return (
          <>
            {latest.met === 'yes' ? (
              <Notice tone="good">{t.met(day)}</Notice>
            ) : (
              <Notice tone="warning">{t.unmet(day)}</Notice>
            )}
            <Facts tiles of={latest} fields={{ liquid: sum, required: sum, maxSub: sum, openSubsidies: sum }} />
            <Section title={t.chart}>
              <AmountChart
                label={t.chart}
                by="month"
                points={rows.map((row) => ({ ...row, month: String(row.date).slice(0, 7) }))}
                series={[
                  { name: 'liquid', label: field('liquid'), color: SERIES.level, type: 'area' },
                  { name: 'required', label: field('required'), color: SERIES.minimum, type: 'line' },
                ]}
              />
            </Section>
          </>
        );
      }}
    </Loaded>
  );
}
