import { Button, Group, Stack, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconArrowBackUp, IconHistory } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import { useCalendar } from '../api/queries';
import { useIsPast, useSetViewpoint, useViewpoint, type Viewpoint } from '../api/viewpoint';
import { bodyOf, FormFailure, initialValues, Inputs, type Fields } from '../forms/fields';
import { isDate, readDate } from '../i18n/formats';
import { useLanguage, useMessages, type Catalogue } from '../i18n/language';
import { useFormats } from '../i18n/words';
import { Dialog } from '../parts/dialog';

const MESSAGES = {
  title: ['Time travel', 'Remonter le temps'],
  lead: [
    'Put the whole console at a past date, at a past state of knowledge, or both. The past is read-only.',
    'Placez toute la console à une date passée, à un état passé des connaissances, ou les deux. Le ' +
      'passé ne se modifie pas.',
  ],
  closedUntil: [(day) => `Closed up to ${day}`, (day) => `Clos jusqu’au ${day}`],
  neverClosed: ['No day closed yet', 'Aucune journée close'],
  asOf: [(day) => `As of ${day}`, (day) => `Au ${day}`],
  knownAtPosition: [(position) => `Known at event ${position}`, (position) => `Connu à l’événement ${position}`],
  knownAtInstant: [(instant) => `Known on ${instant}`, (instant) => `Connu le ${instant}`],
  asOfHint: ['The book at the end of that business day.', 'Le livre à la fin de cette journée comptable.'],
  knownAtHint: [
    'An event’s position, or a time such as 30/06/2024 18:00. What was entered later is left out.',
    'La position d’un événement, ou un instant tel que 30/06/2024 18:00. Les saisies postérieures sont ignorées.',
  ],
  apply: ['Travel', 'Y aller'],
  back: ['Back to the present', 'Revenir au présent'],
} satisfies Catalogue;

export function TimeControl(): ReactNode {
  const t = useMessages(MESSAGES);
  const formats = useFormats();
  const { asOf, knownAt } = useViewpoint();
  const setViewpoint = useSetViewpoint();
  const isPast = useIsPast();
  const calendar = useCalendar().data;
  const [opened, { open, close }] = useDisclosure();
  const knowledge =
    knownAt && (/^\d+$/.test(knownAt) ? t.knownAtPosition(knownAt) : t.knownAtInstant(formats.instant(knownAt)));
  const past = [asOf && t.asOf(formats.date(asOf)), knowledge].filter(Boolean).join(' · ');
  const present =
    calendar && (calendar.closedUntil ? t.closedUntil(formats.date(calendar.closedUntil)) : t.neverClosed);
  return (
    <>
      <Button variant="default" size="xs" leftSection={<IconHistory size={16} aria-hidden />} onClick={open}>
        {isPast ? past : t.title}
      </Button>
      {isPast ? (
        <Button
          variant="subtle"
          size="compact-sm"
          flex="none"
          aria-label={t.back}
          onClick={() => {
            setViewpoint({});
          }}
        >
          <IconArrowBackUp size={16} aria-hidden />
          <Text span inherit visibleFrom="sm" ml={6}>
            {t.back}
          </Text>
        </Button>
      ) : (
        <Text size="sm" c="dimmed" visibleFrom="xs">
          {present}
        </Text>
      )}
      {opened && <TimeDialog onClose={close} />}
    </>
  );
}

function TimeDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useMessages(MESSAGES);
  const language = useLanguage();
  const current = useViewpoint();
  const setViewpoint = useSetViewpoint();
  const fields: Fields<Viewpoint> = {
    asOf: { kind: 'date', optional: true, hint: t.asOfHint, initial: current.asOf },
    knownAt: { optional: true, hint: t.knownAtHint, initial: current.knownAt },
  };
  const [typed, setTyped] = useState(() => initialValues(fields, language));
  // Tried on the calendar first, so that a mistake is one message here and not one on every panel.
  const travel = useMutation({
    mutationFn: (query: Viewpoint) => dataOf(api.GET('/v1/calendar', { params: { query } })),
    onSuccess: (_, viewpoint) => {
      setViewpoint(viewpoint);
      onClose();
    },
  });
  return (
    <Dialog title={t.title} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          const { asOf, knownAt } = bodyOf(fields, typed, language);
          travel.mutate({ asOf, knownAt: knownAt && readKnownAt(knownAt) });
        }}
      >
        <Stack>
          <Text size="sm">{t.lead}</Text>
          <Inputs fields={fields} typed={typed} error={travel.error} onChange={setTyped} />
          <FormFailure fields={fields} typed={typed} error={travel.error} />
          <Group justify="flex-end">
            <Button type="submit">{t.apply}</Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}

/** A day, with or without a time, is read in the browser's time zone. A position or an ISO instant passes as it is. */
function readKnownAt(typed: string): string {
  const [day = '', time = '23:59:59.999'] = typed.split(/\s+/);
  const instant = new Date(`${readDate(day)}T${time}`);
  return isDate(readDate(day)) && !Number.isNaN(instant.getTime()) ? instant.toISOString() : typed;
}
