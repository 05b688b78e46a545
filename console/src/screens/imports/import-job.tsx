import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { isUnderWay, useJob } from '../../api/queries';
import { useLanguage, useMessages, type Catalogue } from '../../i18n/language';
import { useFormats, useWords } from '../../i18n/words';
import { Download } from '../../parts/download';
import { Facts, guessColumns } from '../../parts/facts';
import { Link } from '../../parts/link';
import { Notice, Said, Warnings } from '../../parts/notice';
import { Section } from '../../parts/page';
import { Progress } from '../../parts/progress';
import { Loaded } from '../../parts/states';
import { Table } from '../../parts/table';

const MESSAGES = {
  checked: [
    'The files are sound. Nothing has been recorded yet.',
    'Les fichiers sont corrects. Rien n’est encore enregistré.',
  ],
  recorded: ['The import is recorded.', 'L’import est enregistré.'],
  unchanged: [
    'The book already holds every row: nothing changes.',
    'Toutes les lignes sont déjà connues : rien ne change.',
  ],
  awaiting_approval: ['Some rows wait for a second person.', 'Des lignes attendent une seconde personne.'],
  refused: ['Nothing was recorded', 'Rien n’a été enregistré'],
  seeRequests: ['See the requests', 'Voir les demandes'],
  problems: ['Rows to mend', 'Lignes à corriger'],
  firstOf: [
    (shown, all) => `The first ${shown} of ${all} problems.`,
    (shown, all) => `Les ${shown} premières anomalies sur ${all}.`,
  ],
  rejects: ['Rejected rows', 'Lignes rejetées'],
  understood: [(file) => `What was understood of ${file}`, (file) => `Ce qui a été compris de ${file}`],
  sample: ['The first rows, as they were read', 'Les premières lignes, telles qu’elles ont été lues'],
} satisfies Catalogue;

type Job = Schemas['ImportJob'];

/** Follows an import. `confirm` is offered once a check has found something to record and nothing wrong. */
export function ImportJob({ id, confirm }: { id: string; confirm?: ReactNode }): ReactNode {
  const job = useJob(id, () => api.GET('/v1/imports/{id}', { params: { path: { id } } }));
  return (
    <Loaded from={job}>
      {(current) => (
        <>
          <Section title={current.files.map(({ name }) => name).join(', ')}>
            {isUnderWay(current) ? <Advance job={current} /> : <Result job={current} confirm={confirm} />}
          </Section>
          {current.problems.length > 0 && <Problems job={current} />}
          {current.summary?.tables.map((table, index) => (
            <Understood key={index} table={table} />
          ))}
        </>
      )}
    </Loaded>
  );
}

function Advance({ job: { status, progress } }: { job: Job }): ReactNode {
  const { term } = useWords();
  const formats = useFormats();
  const label = progress
    ? [term(progress.phase), progress.subject, formats.decimal(progress.done)].filter(Boolean).join(' · ')
    : term(status);
  return <Progress label={label} percent={progress?.total ? (100 * progress.done) / progress.total : undefined} />;
}

function Result({ job: { error, summary, dryRun }, confirm }: { job: Job; confirm: ReactNode }): ReactNode {
  const t = useMessages(MESSAGES);
  if (error !== undefined || summary === undefined) {
    return (
      <Notice tone="bad" title={t.refused}>
        <Said>{error?.message.split('\n')[0]}</Said>
      </Notice>
    );
  }
  const { status, kinds, skipped, warnings, approvalIds } = summary;
  const toConfirm = dryRun && status !== 'unchanged';
  return (
    <>
      <Notice tone={toConfirm ? 'info' : 'good'}>{toConfirm ? t.checked : t[status]}</Notice>
      <Warnings warnings={[...skipped.map(({ file, reason }) => `${file}: ${reason}`), ...warnings]} />
      <Table
        rows={kinds}
        columns={{ kind: 'term', recorded: 'decimal', unchanged: 'decimal', awaitingApproval: 'decimal' }}
      />
      {toConfirm && confirm && <Group justify="flex-end">{confirm}</Group>}
      {!dryRun && approvalIds.length > 0 && <Link to="/approvals">{t.seeRequests}</Link>}
    </>
  );
}

function Problems({ job: { id, problems, problemCount } }: { job: Job }): ReactNode {
  const t = useMessages(MESSAGES);
  const formats = useFormats();
  const locale = useLanguage();
  return (
    <Section
      title={t.problems}
      lead={
        problemCount > problems.length && t.firstOf(formats.decimal(problems.length), formats.decimal(problemCount))
      }
      actions={
        <Download
          label={t.rejects}
          from={() =>
            api.GET('/v1/imports/{id}/rejects', { params: { path: { id }, query: { locale } }, parseAs: 'blob' })
          }
        />
      }
    >
      <Table rows={problems} columns={{ file: 'text', line: 'text', column: 'text', message: 'said' }} />
    </Section>
  );
}

function Understood({ table }: { table: Schemas['ImportedTable'] }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Section title={t.understood(table.file)}>
      <Facts
        of={table}
        fields={{ kind: 'term', rows: 'decimal', format: 'text', sheet: 'text', encoding: 'text', separator: 'text' }}
      />
      <Group gap={6}>
        {table.columns.map(({ header, column }, index) => (
          <span key={index} className="status" data-tone="plain">
            {header === column ? column : `${header} → ${column}`}
          </span>
        ))}
      </Group>
      {table.sample.length > 0 && (
        <div>
          <Text size="xs" fw={600}>
            {t.sample}
          </Text>
          <Table rows={table.sample} columns={guessColumns(table.sample, true)} />
        </div>
      )}
    </Section>
  );
}
