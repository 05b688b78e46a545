import { Button, Group, Stack } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, dataOf, DRY_RUN, once, type Schemas, type WriteParams } from '../../api/client';
import { OPERATORS, useMayWrite } from '../../api/identity';
import { isUnderWay, useCalendar, useJob, useOpenDay } from '../../api/queries';
import { bodyOf, initialValues, Inputs, type Fields } from '../../forms/fields';
import { Write } from '../../forms/write';
import { useLanguage, useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { useFormats } from '../../i18n/words';
import { Facts } from '../../parts/facts';
import { Notice, Said } from '../../parts/notice';
import { Page, Section } from '../../parts/page';
import { Progress } from '../../parts/progress';
import { Failure, Loaded } from '../../parts/states';
import { NextSteps } from './next-steps';
import { Rehearsal } from './rehearsal';

const MESSAGES = {
  lead: [
    'Rehearse a close, read what it would book, then run it.',
    'Simulez une clôture, lisez ce qu’elle comptabiliserait, puis lancez-la.',
  ],
  closedUntil: ['Closed up to', 'Clos jusqu’au'],
  nextDay: ['Next day with work', 'Prochaine journée chargée'],
  mode: ['Days are closed', 'Les journées sont closes'],
  byClock: ['By the clock', 'Par l’horloge'],
  byHand: ['On request', 'Sur demande'],
  close: ['Close days', 'Clore des journées'],
  rehearse: ['Rehearse', 'Simuler'],
  run: [(day) => `Close up to ${day}`, (day) => `Clore jusqu’au ${day}`],
  rehearsed: [
    'This is a rehearsal: nothing has been booked. A closed day cannot be reopened.',
    'Ceci est une simulation : rien n’a été comptabilisé. Une journée close ne se rouvre pas.',
  ],
  closing: ['Closing', 'Clôture en cours'],
  closed: [(day) => `Every day up to ${day} is closed.`, (day) => `Toutes les journées jusqu’au ${day} sont closes.`],
  stops: [(day) => `The close stops before ${day}`, (day) => `La clôture s’arrête avant le ${day}`],
  failed: ['The close failed', 'La clôture a échoué'],
  goLive: ['Go live', 'Mettre en service'],
  goLiveLead: [
    'From then on days close by the clock, up to today, and sensitive changes wait for a second ' +
      'person. This cannot be undone.',
    'Les journées seront alors closes par l’horloge, jusqu’à aujourd’hui, et les changements ' +
      'sensibles attendront une seconde personne. C’est irréversible.',
  ],
} satisfies Catalogue;

type Request = Schemas['RunRequest'];

export function YearEnd(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const calendar = useCalendar();
  const openDay = useOpenDay();
  const mayRun = useMayWrite(OPERATORS);
  const goLive = calendar.data?.live === false && (
    <Write
      label={t.goLive}
      lead={t.goLiveLead}
      roles={['admin']}
      fields={{}}
      send={(_, params) => api.POST('/v1/go-live', { params })}
    />
  );
  return (
    <Page title={t.yearEnd} lead={t.lead} actions={goLive}>
      <Loaded from={calendar}>
        {({ closedUntil, next, live, today }) => (
          <>
            <Facts
              tiles
              of={{ date: closedUntil ?? '', day: next?.day, state: live ? t.byClock : t.byHand }}
              fields={{
                date: { kind: 'date', label: t.closedUntil },
                day: { kind: 'date', label: t.nextDay },
                state: { label: t.mode },
              }}
            />
            {mayRun && <Close proposed={`${(openDay ?? next?.day ?? today).slice(0, 4)}-12-31`} />}
            <NextSteps />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Close({ proposed }: { proposed: string }): ReactNode {
  const t = useMessages(MESSAGES);
  const language = useLanguage();
  const formats = useFormats();
  const fields: Fields<Request> = { until: { kind: 'date', initial: proposed } };
  const [typed, setTyped] = useState(() => initialValues(fields, language));
  const rehearsal = useMutation({
    mutationFn: async (body: Request) => ({
      body,
      params: once(),
      run: await dataOf(api.POST('/v1/runs', { body, params: DRY_RUN })),
    }),
  });
  const run = useMutation({
    mutationFn: ({ body, params }: { body: Request; params: WriteParams }) =>
      dataOf(api.POST('/v1/runs', { body, params })),
    onSuccess: () => {
      rehearsal.reset();
    },
  });
  const rehearsed = rehearsal.data;
  return (
    <>
      <Section title={t.close}>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            run.reset();
            rehearsal.mutate(bodyOf(fields, typed, language));
          }}
        >
          <Group align="flex-end" gap="sm">
            <Inputs
              fields={fields}
              typed={typed}
              columns={1}
              onChange={(next) => {
                setTyped(next);
                rehearsal.reset();
              }}
            />
            <Button type="submit" variant={rehearsed ? 'default' : 'filled'} loading={rehearsal.isPending}>
              {t.rehearse}
            </Button>
            {rehearsed && (
              <Button
                loading={run.isPending}
                onClick={() => {
                  run.mutate(rehearsed);
                }}
              >
                {t.run(formats.date(rehearsed.body.until))}
              </Button>
            )}
          </Group>
        </form>
        <Failure error={run.error ?? rehearsal.error} />
        {rehearsed && <Notice tone="info">{t.rehearsed}</Notice>}
        {rehearsed && <Stop run={rehearsed.run} />}
        {run.data?.id && <Following id={run.data.id} />}
      </Section>
      {rehearsed?.run.rehearsal && <Rehearsal of={rehearsed.run.rehearsal} />}
    </>
  );
}

function Stop({ run: { stop } }: { run: Schemas['Run'] }): ReactNode {
  const t = useMessages(MESSAGES);
  const formats = useFormats();
  if (!stop) return null;
  return (
    <Notice tone="warning" title={t.stops(formats.date(stop.day))}>
      <Said>{stop.message}</Said>
    </Notice>
  );
}

function Following({ id }: { id: string }): ReactNode {
  const t = useMessages(MESSAGES);
  const formats = useFormats();
  const job = useJob(id, () => api.GET('/v1/runs/{id}', { params: { path: { id } } }));
  return (
    <Loaded from={job}>
      {(run) => (
        <Stack gap="xs">
          {isUnderWay(run) && <Progress label={t.closing} />}
          {run.closedUntil && (
            <Notice tone={run.status === 'done' ? 'good' : 'info'}>{t.closed(formats.date(run.closedUntil))}</Notice>
          )}
          <Stop run={run} />
          {run.failure && (
            <Notice tone="bad" title={t.failed}>
              <Said>{run.failure}</Said>
            </Notice>
          )}
        </Stack>
      )}
    </Loaded>
  );
}
