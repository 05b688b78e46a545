import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { useCalendar } from '../../api/queries';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useFormats, useWords } from '../../i18n/words';
import { Link, path } from '../../parts/link';
import { Section } from '../../parts/page';
import { Empty, Loaded } from '../../parts/states';

const MESSAGES = {
  title: ['Next scheduled steps', 'Prochaines étapes prévues'],
  empty: ['Nothing is scheduled.', 'Rien n’est prévu.'],
} satisfies Catalogue;

interface Step {
  readonly day: string;
  readonly step: string;
  readonly generations: number[];
}

/** One line for the generations that take the same step on the same day. */
function merged(scheduled: Schemas['Calendar']['scheduled']): Step[] {
  const steps: Step[] = [];
  for (const { day, step, generation } of scheduled) {
    const same = steps.find((other) => other.day === day && other.step === step);
    if (same) same.generations.push(generation);
    else steps.push({ day, step, generations: [generation] });
  }
  return steps;
}

export function NextSteps({ most }: { most?: number }): ReactNode {
  const t = useMessages(MESSAGES);
  const { term } = useWords();
  const formats = useFormats();
  const line = ({ day, step, generations }: Step): ReactNode => (
    <li key={day + step}>
      <Text span inherit c="dimmed">
        {formats.date(day)}
      </Text>
      <Group gap="0 0.5rem">
        {term(step)}
        {generations.map((year) => (
          <Link key={year} to={path`/generations/${year}`}>
            {year}
          </Link>
        ))}
      </Group>
    </li>
  );
  return (
    <Section title={t.title}>
      <Loaded from={useCalendar()}>
        {({ scheduled }) =>
          scheduled.length === 0 ? (
            <Empty>{t.empty}</Empty>
          ) : (
            <ol className="plain-list agenda">{merged(scheduled).slice(0, most).map(line)}</ol>
          )
        }
      </Loaded>
    </Section>
  );
}
