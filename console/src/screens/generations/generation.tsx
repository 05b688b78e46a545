import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { api, type Schemas } from '../../api/client';
import { useGeneration, useView } from '../../api/queries';
import type { Question } from '../../explain/figure';
import { about } from '../../explain/questions';
import { SERIES } from '../../frame/theme';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { useFormats, useWords } from '../../i18n/words';
import { AmountChart } from '../../parts/chart';
import { Facts } from '../../parts/facts';
import { Page, PageTabs, Section } from '../../parts/page';
import { ReportView } from '../../parts/report';
import { Empty, Loaded } from '../../parts/states';
import { Status } from '../../parts/status';
import { addressOf } from '../../parts/subject';
import { Table } from '../../parts/table';
import { AgreeRevision, RecordHypotheses, Reopen } from './forms';
import { LEVELS } from './generations';
import { LevelChart } from './level-chart';

const MESSAGES = {
  levels: ['Level, minimum and cost to come', 'Niveau, minimum et coût restant à courir'],
  comparison: ['Subsidies: forecast against actual', 'Subventions : prévu et réalisé'],
  notSized: ['This generation has not been sized yet.', 'Cette génération n’a pas encore été dimensionnée.'],
  byYear: ['Cost by year', 'Coût par année'],
  latest: [(day) => `By the sizing of ${day}`, (day) => `Selon le dimensionnement du ${day}`],
  noCalls: ['No call has been issued.', 'Aucun appel n’a été émis.'],
  noRefunds: ['No refund has been decided.', 'Aucune restitution n’a été décidée.'],
  shares: ['Shares', 'Répartition'],
  experience: ['What its loans have shown', 'Ce que ses prêts ont montré'],
} satisfies Catalogue;

type View = Schemas['Generation'];

export function Generation(): ReactNode {
  const t = useMessages(NAVIGATION);
  const { field } = useWords();
  const { year = '' } = useParams();
  const view = useGeneration(Number(year));
  const found = view.data;
  const actions =
    found &&
    (found.closedOn ? (
      <Reopen generation={found.generation} />
    ) : (
      <>
        <AgreeRevision generation={found.generation} />
        <RecordHypotheses generation={found.generation} look="main" />
      </>
    ));
  return (
    <Page
      title={`${field('generation')} ${year}`}
      parent={{ to: '/generations', title: t.generations }}
      badge={found && <Status value={found.status} />}
      actions={actions}
    >
      <Loaded from={view}>{(generation) => <Details of={generation} />}</Loaded>
    </Page>
  );
}

function Details({ of }: { of: View }): ReactNode {
  const t = useMessages(MESSAGES);
  const { field, term } = useWords();
  const { generation } = of;
  const statement = (
    <Section title={term('statement')}>
      <ReportView name="statement" where={{ generation: String(generation) }} />
    </Section>
  );
  return (
    <>
      <Facts
        tiles
        of={of}
        fields={{ ...LEVELS, contribution: { kind: 'amount', explain: () => about.contribution(generation) } }}
      />
      {of.sizings.length > 0 && (
        <div className="columns">
          <Section title={t.levels}>
            <LevelChart of={of} />
          </Section>
          <Section title={t.comparison}>
            <AmountChart
              label={t.comparison}
              points={of.years}
              by="year"
              height={280}
              series={[
                { name: 'forecast', label: field('forecast'), color: SERIES.muted, type: 'bar' },
                { name: 'actual', label: field('actual'), color: SERIES.level, type: 'bar' },
              ]}
            />
          </Section>
        </div>
      )}
      <PageTabs
        tabs={{
          sizings: [term('sizings'), <Sizings of={of} />],
          calls: [term('calls'), <Calls of={of} />],
          refunds: [term('refunds'), <Refunds of={of} />],
          statement: [term('statement'), statement],
          hypotheses: [term('hypotheses'), <Hypotheses of={of} />],
        }}
      />
    </>
  );
}

function Sizings({ of: { generation, sizings, years } }: { of: View }): ReactNode {
  const t = useMessages(MESSAGES);
  const { term } = useWords();
  const formats = useFormats();
  const latest = sizings.at(-1);
  if (!latest) return <Empty>{t.notSized}</Empty>;
  const explain = (): Question => about.sizing(generation, latest);
  return (
    <>
      <Section title={term('sizings')}>
        <Table
          rows={sizings}
          columns={{
            date: 'date',
            kind: 'term',
            late: 'text',
            costToCome: { kind: 'amount', explain: (sizing) => about.sizing(generation, sizing) },
          }}
        />
      </Section>
      <div className="columns">
        <Section title={t.byYear} lead={t.latest(formats.date(latest.date))}>
          <Table
            rows={latest.years}
            columns={{
              year: 'text',
              stock: 'rounded',
              months: 'rounded',
              perMonth: 'amount',
              cost: { kind: 'amount', explain },
            }}
          />
        </Section>
        <Section title={t.comparison}>
          <Table
            rows={years}
            columns={{
              year: 'text',
              forecast: {
                kind: 'amount',
                explain: ({ year }) =>
                  about.sizing(generation, sizings.findLast(({ date }) => date < `${year}`) ?? latest),
              },
              actual: { kind: 'amount', explain: ({ year }) => about.statement(generation, year, 'subsidies') },
            }}
          />
        </Section>
      </div>
    </>
  );
}

function Calls({ of }: { of: View }): ReactNode {
  const t = useMessages(MESSAGES);
  const shared = { kind: 'amount', explain: about.callShares } as const;
  return (
    <Section title={useWords().term('calls')}>
      <Table
        rows={of.calls}
        empty={t.noCalls}
        columns={{
          callId: 'text',
          kind: 'term',
          date: 'date',
          due: 'date',
          amount: { kind: 'amount', explain: about.call },
          unpaid: shared,
          surcharge: shared,
        }}
      />
    </Section>
  );
}

function Refunds({ of: { generation, refunds } }: { of: View }): ReactNode {
  const t = useMessages(MESSAGES);
  const { term } = useWords();
  const shares = refunds.flatMap((refund) => refund.shares.map((share) => ({ ...refund, ...share })));
  const amount = {
    kind: 'amount',
    explain: (refund: View['refunds'][number]) => about.refund(generation, refund),
  } as const;
  return (
    <div className="columns">
      <Section title={term('refunds')}>
        <Table rows={refunds} empty={t.noRefunds} columns={{ date: 'date', kind: 'term', amount }} />
      </Section>
      {shares.length > 0 && (
        <Section title={t.shares}>
          <Table
            rows={shares}
            columns={{
              date: 'date',
              collectorId: { to: ({ collectorId }) => addressOf('collector', collectorId) },
              paid: amount,
              amount,
            }}
          />
        </Section>
      )}
    </div>
  );
}

function Hypotheses({ of: { generation: year, hypotheses } }: { of: View }): ReactNode {
  const t = useMessages(MESSAGES);
  const { term } = useWords();
  const experience = useView(['experience', year], (query) =>
    api.GET('/v1/generations/{year}/experience', { params: { path: { year }, query } }),
  );
  const risks = { unemploymentPct: 'percent', prepaymentPct: 'percent', monthsPerPeriod: 'decimal' } as const;
  const proposed = experience.data?.proposed;
  return (
    <>
      <Section title={term('hypotheses')}>
        <Table
          rows={hypotheses}
          columns={{
            date: 'date',
            loans: 'decimal',
            meanYears: 'decimal',
            meanInstalment: 'amount',
            coborrowerPct: 'percent',
            ...risks,
            euribor3mPct: 'percent',
            euribor12mPct: 'percent',
            tmePct: 'percent',
          }}
        />
      </Section>
      <Section title={t.experience} actions={proposed && <RecordHypotheses generation={year} proposed={proposed} />}>
        <Loaded from={experience}>
          {(observed) => (
            <Facts
              of={{ ...observed, ...observed.proposed }}
              fields={{ loans: 'decimal', loanYears: 'decimal', periods: 'decimal', prepaid: 'decimal', ...risks }}
            />
          )}
        </Loaded>
      </Section>
    </>
  );
}
