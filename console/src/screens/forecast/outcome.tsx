import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useFormats, useWords } from '../../i18n/words';
import type { Column, Columns } from '../../parts/columns';
import { Facts } from '../../parts/facts';
import { Warnings } from '../../parts/notice';
import { PageTabs, Section } from '../../parts/page';
import { Table } from '../../parts/table';
import { FanChart } from './fan-chart';

const MESSAGES = {
  title: ['The scenarios side by side', 'Les scénarios côte à côte'],
  span: [
    (from, until) => `From ${from} to ${until}. Amounts are means over the draws; each opens its spread.`,
    (from, until) => `Du ${from} au ${until}. Les montants sont des moyennes des tirages ; chacun ouvre sa dispersion.`,
  ],
  spread: ['The mean and the percentiles over the draws.', 'La moyenne et les centiles des tirages.'],
  breach: ['Chance of breaching the minimum', 'Risque de passer sous le minimum'],
  earliest: ['Earliest breach', 'Au plus tôt le'],
  median: ['Breach in half the draws by', 'Dans la moitié des tirages avant le'],
  closure: ['Median closure', 'Clôture médiane'],
} satisfies Catalogue;

type Forecast = Schemas['Forecast'];
type Spread = Schemas['ForecastSpread'];
type Flows = Pick<Schemas['ScenarioForecast'], 'called' | 'exceptional' | 'surcharges' | 'refunded'>;

function spread<Row>(of: (row: Row) => Spread): Column<Row> {
  return { kind: 'amount', value: (row) => of(row).mean, explain: (row) => <Percentiles of={of(row)} /> };
}

const SUBSIDIES = spread((row: { subsidies: Spread }) => row.subsidies);

const FLOWS: Columns<Flows> = {
  called: spread((row) => row.called),
  exceptional: spread((row) => row.exceptional),
  surcharges: spread((row) => row.surcharges),
  refunded: spread((row) => row.refunded),
};

function Percentiles({ of }: { of: Spread }): ReactNode {
  return (
    <>
      <Text size="sm">{useMessages(MESSAGES).spread}</Text>
      <Facts
        of={of}
        fields={{ mean: 'amount', p5: 'amount', p25: 'amount', p50: 'amount', p75: 'amount', p95: 'amount' }}
      />
    </>
  );
}

export function Outcome({ of }: { of: Forecast }): ReactNode {
  const t = useMessages(MESSAGES);
  const { field, term } = useWords();
  const formats = useFormats();
  const years = [
    ...new Set(of.scenarios.flatMap(({ generations }) => generations.map(({ generation }) => generation))),
  ];
  const tabs = Object.fromEntries(
    years.map((year) => [
      `generation-${year}`,
      [`${field('generation')} ${year}`, <Fans of={of} year={year} />] as const,
    ]),
  );
  return (
    <>
      <Warnings warnings={of.warnings} />
      <Section title={t.title} lead={t.span(formats.date(of.from), formats.date(of.until))}>
        <Table
          rows={of.scenarios}
          columns={{ name: 'prose', draws: 'decimal', exceptionalCallPct: 'percent', subsidies: SUBSIDIES, ...FLOWS }}
        />
      </Section>
      <PageTabs tabs={{ ...tabs, collectors: [term('collectors'), <Collectors of={of} />] }} />
    </>
  );
}

function Fans({ of: { scenarios }, year }: { of: Forecast; year: number }): ReactNode {
  const t = useMessages(MESSAGES);
  const outlooks = scenarios.flatMap(({ name, generations }) =>
    generations.filter(({ generation }) => generation === year).map((outlook) => ({ name, ...outlook })),
  );
  return (
    <div className="columns">
      {outlooks.map((outlook, index) => (
        <Section key={index} title={outlook.name}>
          <FanChart label={`${outlook.name}, ${year}`} fan={outlook.fan} among={outlooks.map(({ fan }) => fan)} />
          <Facts
            of={outlook}
            fields={{
              chancePct: { kind: 'percent', label: t.breach, value: ({ breach }) => breach.chancePct },
              from: { kind: 'date', label: t.earliest, value: ({ breach }) => breach.earliest },
              date: { kind: 'date', label: t.median, value: ({ breach }) => breach.median },
              exceptionalCallPct: { kind: 'percent', value: ({ exceptionalCall }) => exceptionalCall.chancePct },
              subsidies: SUBSIDIES,
              closedOn: { kind: 'date', label: t.closure, value: ({ closure }) => closure.median },
            }}
          />
        </Section>
      ))}
    </div>
  );
}

function Collectors({ of }: { of: Forecast }): ReactNode {
  return of.scenarios.map(({ name, collectors }, index) => (
    <Section key={index} title={name}>
      <Table
        rows={collectors}
        columns={{
          collectorId: {
            explain: ({ years }) => <Table rows={years} pageSize={40} columns={{ year: 'text', ...FLOWS }} />,
          },
          name: 'prose',
          ...FLOWS,
        }}
      />
    </Section>
  ));
}
