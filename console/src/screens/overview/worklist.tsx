import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { useView } from '../../api/queries';
import { useChoice } from '../../api/viewpoint';
import type { Question } from '../../explain/figure';
import { about } from '../../explain/questions';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useFormats, useWords } from '../../i18n/words';
import { Said } from '../../parts/notice';
import { Section } from '../../parts/page';
import { Loaded } from '../../parts/states';
import { addressOf } from '../../parts/subject';
import { Table } from '../../parts/table';

const MESSAGES = {
  title: ['Today’s worklist', 'À traiter aujourd’hui'],
  empty: ['Nothing needs a person.', 'Rien ne demande d’intervention.'],
  all: ['All', 'Tout'],
  open: ['Open', 'Ouvrir'],
  first: [(count) => `The ${count} most pressing items.`, (count) => `Les ${count} éléments les plus urgents.`],
} satisfies Catalogue;

type Item = Schemas['WorkItem'];

const MOST_ITEMS = 500;

/** Where an item is dealt with, when that is not its subject's screen. */
const SCREENS: Partial<Record<Item['kind'], string>> = {
  run_stopped: '/year-end',
  missing_rate: '/imports',
  failed_delivery: '/deliveries?tab=failed',
  suspense: '/bank',
  unconfirmed_order: '/bank?tab=orders',
};

const QUESTIONS: Partial<Record<Item['kind'], (subjectId: string) => Question>> = {
  undue_sum: about.undue,
  late_collector: (collectorId) => about.balance(collectorId, 'overdue'),
  minimum_level: (year) => about.minimum(Number(year)),
};

/** The kinds whose name, subject and amount say all. The others need the server's sentence. */
const SELF_EVIDENT: readonly Item['kind'][] = ['undue_sum', 'late_collector', 'minimum_level', 'revision_due'];

export function Worklist(): ReactNode {
  const t = useMessages(MESSAGES);
  const { term } = useWords();
  const formats = useFormats();
  const [kind, choose] = useChoice('work');
  const worklist = useView(['worklist', kind], (viewpoint) =>
    api.GET('/v1/worklist', { params: { query: { ...viewpoint, kind: kind as Item['kind'], limit: MOST_ITEMS } } }),
  );
  const filter = (value: string | undefined, label: string, count: number): ReactNode => (
    <Button
      key={label}
      size="compact-xs"
      radius="xl"
      variant={value === kind ? 'filled' : 'default'}
      aria-pressed={value === kind}
      onClick={() => {
        choose(value);
      }}
    >
      {label} · {formats.decimal(count)}
    </Button>
  );
  return (
    <Section title={t.title} lead={worklist.data?.nextCursor && t.first(String(MOST_ITEMS))}>
      <Loaded from={worklist}>
        {({ total, counts, items }) => (
          <>
            {(counts.length > 1 || kind) && (
              <Group gap={6}>
                {filter(undefined, t.all, total)}
                {counts.map((count) => filter(count.kind, term(count.kind), count.count))}
              </Group>
            )}
            <Table
              rows={items}
              empty={t.empty}
              pageSize={6}
              columns={{
                kind: { kind: 'prose', render: (item) => <Wording item={item} /> },
                subject: {
                  value: (item) => (item.kind === 'approval' ? t.open : item.subjectId),
                  to: (item) => SCREENS[item.kind] ?? addressOf(item.subject, item.subjectId),
                },
                date: 'date',
                amount: { kind: 'amount', explain: ({ kind, subjectId }) => QUESTIONS[kind]?.(subjectId) },
              }}
            />
          </>
        )}
      </Loaded>
    </Section>
  );
}

function Wording({ item: { kind, message } }: { item: Item }): ReactNode {
  return (
    <>
      <div title={message}>{useWords().term(kind)}</div>
      {!SELF_EVIDENT.includes(kind) && (
        <Text size="xs" c="dimmed">
          <Said>{message}</Said>
        </Text>
      )}
    </>
  );
}
