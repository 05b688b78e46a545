import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { about } from '../../explain/questions';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useFormats, useWords } from '../../i18n/words';
import type { Column, Columns } from '../../parts/columns';
import { Facts } from '../../parts/facts';
import { Said, Warnings } from '../../parts/notice';
import { Section } from '../../parts/page';
import { Table } from '../../parts/table';
import { TrancheChart } from './tranche-chart';

const MESSAGES = {
  tranches: [(day) => `Risk weight of each tranche on ${day}`, (day) => `Pondération de chaque tranche au ${day}`],
  scale: ['The scale of weights is logarithmic.', 'L’échelle des pondérations est logarithmique.'],
  positions: ['Positions', 'Positions'],
  noPosition: ['No position is weighed.', 'Aucune position n’est pondérée.'],
  pool: ['Pool and treatment', 'Panier et traitement'],
  sts: ['Tests of article 243', 'Critères de l’article 243'],
} satisfies Catalogue;

type Result = Schemas['CapitalAssessment'];
type Weighed = Schemas['AssessedTranche'] | Schemas['AssessedPosition'];

const explain: Column<Weighed>['explain'] = ({ working, reason }) => about.working(working, reason);
const total: Column<Result> = { kind: 'amount', explain: ({ working, reason }) => about.working(working, reason) };

const WEIGHING: Columns<Weighed> = {
  approach: { kind: 'term', explain },
  bounds: { render: ({ bounds }) => <Bounds of={bounds} /> },
  attachment: 'ratio',
  detachment: 'ratio',
  riskWeight: { kind: 'ratio', explain },
};

function Bounds({ of }: { of: readonly string[] }): ReactNode {
  return of.map(useWords().term).join(', ') || '–';
}

export function Assessment({ of }: { of: Result }): ReactNode {
  const t = useMessages(MESSAGES);
  const formats = useFormats();
  const { pool } = of;
  return (
    <>
      <Warnings warnings={of.warnings} />
      <Facts
        tiles
        of={of}
        fields={{ capital: total, riskWeightedAmount: total, exposureValue: total, deduction: total }}
      />
      {of.tranches.length > 0 && (
        <Section title={t.tranches(formats.date(of.date))} lead={t.scale}>
          <TrancheChart of={of} />
          <Table
            rows={of.tranches}
            columns={{ trancheId: 'text', ...WEIGHING, maturity: 'rounded', amount: 'amount', held: 'amount' }}
          />
        </Section>
      )}
      <Section title={t.positions}>
        <Table
          rows={of.positions}
          empty={t.noPosition}
          columns={{
            holdingId: 'text',
            trancheId: 'text',
            protectionId: 'text',
            ...WEIGHING,
            exposureValue: 'amount',
            riskWeightedAmount: { kind: 'amount', explain },
          }}
        />
      </Section>
      <Section title={t.pool} lead={<Said>{of.reason}</Said>}>
        <Facts
          of={{ ...of, exposures: pool.exposures, amount: pool.amount, ksa: pool.sa?.ksa, kirb: pool.irb?.kirb }}
          fields={{
            treatment: 'term',
            exposures: 'decimal',
            amount: 'amount',
            ksa: 'ratio',
            kirb: 'ratio',
            unsecuritisedAmount: 'amount',
            maximumCapital: 'amount',
            bounds: { render: ({ bounds }) => <Bounds of={bounds} /> },
          }}
        />
      </Section>
      {of.stsTests.length > 0 && (
        <Section title={t.sts}>
          <Table rows={of.stsTests} columns={{ article: 'text', met: 'text', finding: 'said' }} />
        </Section>
      )}
    </>
  );
}
