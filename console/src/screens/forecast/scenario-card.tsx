import { Button, CloseButton, Group, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { bodyOf, Inputs, type Fields, type Typed } from '../../forms/fields';
import { useMessages, type Catalogue, type Language } from '../../i18n/language';

const MESSAGES = {
  title: [(rank) => `Scenario ${rank}`, (rank) => `Scénario ${rank}`],
  remove: ['Remove this scenario', 'Retirer ce scénario'],
  more: ['Rates and late payers', 'Taux et retards de paiement'],
  addYear: ['Change from a year on', 'Changer à partir d’une année'],
  removeYear: ['Remove this change', 'Retirer ce changement'],
  change: ['Later change', 'Changement ultérieur'],
} satisfies Catalogue;

/** A scenario as it is being typed. */
export interface Draft {
  readonly values: Typed;
  readonly years: readonly Typed[];
}

const percent = { kind: 'percent', optional: true } as const;
const RISKS = {
  unemploymentPct: percent,
  episodeMonths: { kind: 'integer', optional: true },
  prepaymentPct: percent,
} as const;
const RATES = { euribor3mPct: percent, euribor12mPct: percent, tmePct: percent };

const MAIN: Fields<Schemas['Scenario']> = { name: { optional: true }, ...RISKS };
const MARKET: Fields<Schemas['Scenario']> = { ...RATES, yieldPct: percent };
const LATE: Fields<Partial<Schemas['ScenarioLatePayer']>> = {
  days: { kind: 'integer', optional: true },
  chancePct: percent,
};
const YEAR: Fields<Omit<Schemas['ScenarioYear'], 'from'> & { fromYear: number }> = {
  fromYear: { kind: 'integer' },
  ...RISKS,
  ...RATES,
};

export function scenarioOf({ values, years }: Draft, language: Language): Schemas['Scenario'] {
  const { days, chancePct } = bodyOf(LATE, values, language);
  return {
    ...bodyOf(MAIN, values, language),
    ...bodyOf(MARKET, values, language),
    latePayers: days === undefined ? undefined : [{ days, chancePct }],
    years: years
      .map((year) => bodyOf(YEAR, year, language))
      .map(({ fromYear, ...rest }) => ({ from: fromYear, ...rest })),
  };
}

interface CardProps {
  readonly rank: number;
  readonly draft: Draft;
  readonly error: Error | null;
  readonly onChange: (draft: Draft) => void;
  readonly onRemove?: () => void;
}

export function ScenarioCard({ rank, draft, error, onChange, onRemove }: CardProps): ReactNode {
  const t = useMessages(MESSAGES);
  const { values, years } = draft;
  const setValues = (next: Typed): void => {
    onChange({ values: next, years });
  };
  const setYears = (next: readonly Typed[]): void => {
    onChange({ values, years: next });
  };
  const at = `scenarios.${rank - 1}.`;
  const title = t.title(String(rank));
  return (
    <Stack className="card" gap="sm" role="group" aria-label={title}>
      <Group justify="space-between" mih={28}>
        <Title order={2}>{title}</Title>
        {onRemove && <CloseButton aria-label={t.remove} onClick={onRemove} />}
      </Group>
      <Inputs fields={MAIN} typed={values} error={error} at={at} onChange={setValues} />
      <details>
        <summary>{t.more}</summary>
        <Stack mt="sm" gap="sm">
          <Inputs fields={MARKET} typed={values} error={error} at={at} onChange={setValues} />
          <Inputs fields={LATE} typed={values} error={error} at={`${at}latePayers.0.`} onChange={setValues} />
        </Stack>
      </details>
      {years.map((year, index) => (
        <Stack key={index} className="dropzone" p="sm" gap={4}>
          <Group justify="space-between">
            <Text size="sm" fw={600}>
              {t.change}
            </Text>
            <CloseButton
              aria-label={t.removeYear}
              onClick={() => {
                setYears(years.toSpliced(index, 1));
              }}
            />
          </Group>
          <Inputs
            fields={YEAR}
            error={error}
            at={`${at}years.${index}.`}
            typed={year}
            onChange={(next) => {
              setYears(years.with(index, next));
            }}
          />
        </Stack>
      ))}
      <Button
        variant="subtle"
        size="compact-sm"
        mr="auto"
        onClick={() => {
          setYears([...years, {}]);
        }}
      >
        + {t.addYear}
      </Button>
    </Stack>
  );
}
