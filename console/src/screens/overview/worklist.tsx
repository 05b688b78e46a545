import { Button, Group } from '@mantine/core';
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

/** For the kinds whose subject, date and amount say the rest. The others need the server's own sentence. */
const ADVICE = {
  minimum_level: ['The level is short of the minimum (art. 6-1).', 'Le niveau n’atteint pas le minimum (art. 6-1).'],
  late_collector: [
    'A call is unpaid after its due date (art. 4-2).',
    'Un appel reste impayé après son échéance (art. 4-2).',
  ],
  pledge_shortfall: [
    'The commitment or the receivables pledged fall short (art. 4-3).',
    'L’engagement ou les créances nanties ne suffisent pas (art. 4-3).',
  ],
  liquidity: [
    'Liquid assets do not exceed what is required (art. 6-2).',
    'Les actifs liquides ne dépassent pas l’exigence (art. 6-2).',
  ],
  revision_due: [
    'Review its hypotheses before it is sized again.',
    'Revoyez ses hypothèses avant son prochain dimensionnement.',
  ],
  undue_sum: [
    'The borrowers owe reductions that were not due (art. 1-7).',
    'Les emprunteurs doivent des réductions indues (art. 1-7).',
  ],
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
              pageSize={8}
              columns={{
                kind: { kind: 'term', value: kindOf },
                subject: {
                  value: (item) => (item.kind === 'approval' ? t.open : item.subjectId),
                  to: (item) => SCREENS[item.kind] ?? addressOf(item.subject, item.subjectId),
                },
                date: 'date',
                message: { kind: 'prose', render: (item) => <Advice item={item} /> },
                amount: { kind: 'amount', explain: ({ kind, subjectId }) => QUESTIONS[kind]?.(subjectId) },
              }}
            />
          </>
        )}
      </Loaded>
    </Section>
  );
}

function kindOf({ kind, details }: Item): string {
  return details.alert ?? kind;
}

function Advice({ item }: { item: Item }): ReactNode {
  const advice: Partial<Record<string, string>> = useMessages(ADVICE);
  return advice[kindOf(item)] ?? <Said>{item.message}</Said>;
}
