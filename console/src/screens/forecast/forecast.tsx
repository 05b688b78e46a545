import { Button, Group, Stack } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, dataOf, type Schemas } from '../../api/client';
import { isUnderWay, useCalendar, useGenerations, useJob } from '../../api/queries';
import { useChoice, useViewpoint } from '../../api/viewpoint';
import { bodyOf, initialValues, Inputs, type Fields } from '../../forms/fields';
import { useLanguage, useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { Notice, Said } from '../../parts/notice';
import { Page } from '../../parts/page';
import { Progress } from '../../parts/progress';
import { Empty, Failure, Loaded } from '../../parts/states';
import { Outcome } from './outcome';
import { ScenarioCard, scenarioOf, type Draft } from './scenario-card';

const MESSAGES = {
  lead: [
    'Carries the book forward by the rules of the daily close, and writes nothing. A blank field ' +
      'keeps the book’s own value.',
    'Prolonge le livre selon les règles de la clôture quotidienne, sans rien écrire. Un champ vide ' +
      'garde la valeur du livre.',
  ],
  tooEarly: [
    'A forecast starts from a closed day, and none is closed yet.',
    'Une prévision part d’une journée close, et aucune ne l’est encore.',
  ],
  tooLate: [
    'Every generation has closed. Use time travel to forecast from an earlier day.',
    'Toutes les générations sont closes. Remontez le temps pour prévoir depuis une date antérieure.',
  ],
  central: ['Current hypotheses', 'Hypothèses actuelles'],
  stressed: ['Higher unemployment', 'Chômage plus élevé'],
  until: ['Up to (blank: the end)', 'Jusqu’au (vide : la fin)'],
  add: ['Add a scenario', 'Ajouter un scénario'],
  run: ['Run the forecast', 'Lancer la prévision'],
  running: ['Forecasting', 'Prévision en cours'],
  failed: ['The forecast could not be made', 'La prévision n’a pas pu être faite'],
} satisfies Catalogue;

const MOST_SCENARIOS = 6;

export function Forecast(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const generations = useGenerations().data?.items ?? [];
  const allClosed = generations.length > 0 && generations.every(({ closedOn }) => closedOn);
  const [id, choose] = useChoice('run');
  return (
    <Page title={t.forecast} lead={t.lead}>
      <Loaded from={useCalendar()}>
        {({ closedUntil }) =>
          closedUntil && !allClosed ? (
            <Request from={closedUntil} onStart={choose} />
          ) : (
            <div className="card">
              <Empty>{allClosed ? t.tooLate : t.tooEarly}</Empty>
            </div>
          )
        }
      </Loaded>
      {id && <Following key={id} id={id} />}
    </Page>
  );
}

function Request({ from, onStart }: { from: string; onStart: (id: string) => void }): ReactNode {
  const t = useMessages(MESSAGES);
  const language = useLanguage();
  const { knownAt } = useViewpoint();
  const fields: Fields<Schemas['ForecastRequest']> = {
    until: { kind: 'date', optional: true, label: t.until },
    draws: { kind: 'integer', initial: 20 },
    seed: { kind: 'integer', initial: 1 },
  };
  const [typed, setTyped] = useState(() => initialValues(fields, language));
  const [drafts, setDrafts] = useState<readonly Draft[]>([
    { values: { name: t.central }, years: [] },
    { values: { name: t.stressed, unemploymentPct: '12' }, years: [] },
  ]);
  const start = useMutation({
    mutationFn: (body: Schemas['ForecastRequest']) => dataOf(api.POST('/v1/forecasts', { body })),
    onSuccess: ({ id }) => {
      onStart(id);
    },
  });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        start.mutate({
          ...bodyOf(fields, typed, language),
          from,
          knownAt,
          scenarios: drafts.map((draft) => scenarioOf(draft, language)),
        });
      }}
    >
      <Stack>
        <div className="columns">
          {drafts.map((draft, index) => {
            const remove = (): void => {
              setDrafts(drafts.toSpliced(index, 1));
            };
            return (
              <ScenarioCard
                key={index}
                rank={index + 1}
                draft={draft}
                error={start.error}
                onRemove={drafts.length > 1 ? remove : undefined}
                onChange={(next) => {
                  setDrafts(drafts.with(index, next));
                }}
              />
            );
          })}
        </div>
        <Group className="card" align="flex-end" gap="sm">
          <div style={{ flex: '1 1 24rem' }}>
            <Inputs fields={fields} typed={typed} columns={3} error={start.error} onChange={setTyped} />
          </div>
          <Button
            variant="default"
            disabled={drafts.length >= MOST_SCENARIOS}
            onClick={() => {
              setDrafts([...drafts, { values: {}, years: [] }]);
            }}
          >
            {t.add}
          </Button>
          <Button type="submit" loading={start.isPending}>
            {t.run}
          </Button>
        </Group>
        <Failure error={start.error} />
      </Stack>
    </form>
  );
}

function Following({ id }: { id: string }): ReactNode {
  const t = useMessages(MESSAGES);
  const job = useJob(id, () => api.GET('/v1/forecasts/{id}', { params: { path: { id } } }));
  return (
    <Loaded from={job}>
      {({ status, percent, result, failure }) => {
        if (isUnderWay({ status })) return <Progress percent={percent} label={t.running} />;
        if (result) return <Outcome of={result} />;
        return (
          <Notice tone="bad" title={t.failed}>
            <Said>{failure}</Said>
          </Notice>
        );
      }}
    </Loaded>
  );
}
