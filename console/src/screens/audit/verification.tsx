import { Button, FileInput, Group } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, dataOf, once, type Schemas } from '../../api/client';
import { isUnderWay, useJob, useView } from '../../api/queries';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useFormats, useWords } from '../../i18n/words';
import { Facts } from '../../parts/facts';
import { Notice, Said } from '../../parts/notice';
import { Section } from '../../parts/page';
import { Progress } from '../../parts/progress';
import { Failure, InputError, Loaded } from '../../parts/states';
import { Table } from '../../parts/table';

const MESSAGES = {
  title: ['Verify the book', 'Vérifier le livre'],
  lead: [
    'Checks the whole log as it stands now: its chain and seals, each decision against its rule, ' +
      'and the tables against the log.',
    'Contrôle tout le journal dans son état actuel : sa chaîne et ses sceaux, chaque décision face ' +
      'à sa règle, et les tables face au journal.',
  ],
  kept: ['Seals that you kept (optional)', 'Sceaux que vous avez conservés (facultatif)'],
  notASeal: [(name) => `${name} is not a seal.`, (name) => `${name} n’est pas un sceau.`],
  choose: ['Choose files', 'Choisir des fichiers'],
  verifying: ['Verifying', 'Vérification en cours'],
  start: ['Verify', 'Vérifier'],
  sound: [
    (position) => `The book is sound up to event ${position}.`,
    (position) => `Le livre est intègre jusqu’à l’événement ${position}.`,
  ],
  unsound: ['The book is not sound', 'Le livre n’est pas intègre'],
  failed: ['The verification could not finish', 'La vérification n’a pas pu aboutir'],
} satisfies Catalogue;

export function Verification(): ReactNode {
  const t = useMessages(MESSAGES);
  const { term } = useWords();
  const [files, setFiles] = useState<File[]>([]);
  const replica = useView(['replica'], () => api.GET('/v1/replica'));
  const readSeal = async (file: File): Promise<Schemas['Seal']> => {
    try {
      return JSON.parse(await file.text()) as Schemas['Seal'];
    } catch {
      throw new InputError(t.notASeal(file.name));
    }
  };
  const start = useMutation({
    mutationFn: async () => {
      const seals = await Promise.all(files.map(readSeal));
      return dataOf(api.POST('/v1/verifications', { body: { seals }, params: once() }));
    },
  });
  return (
    <>
      <Section title={t.title} lead={t.lead}>
        <Group align="flex-end">
          <FileInput
            label={t.kept}
            multiple
            accept=".json"
            w={340}
            placeholder={t.choose}
            value={files}
            onChange={setFiles}
          />
          <Button
            loading={start.isPending}
            onClick={() => {
              start.mutate();
            }}
          >
            {t.start}
          </Button>
        </Group>
        <Failure error={start.error} />
        {start.data && <Following id={start.data.id} />}
      </Section>
      <Section title={term('replica')}>
        <Loaded from={replica}>
          {(copy) => (
            <Facts
              of={{ ...copy, message: copy.failure }}
              fields={{
                state: 'status',
                ...(copy.state !== 'off' && { position: 'text', lag: 'decimal', message: 'said' }),
              }}
            />
          )}
        </Loaded>
      </Section>
    </>
  );
}

function Following({ id }: { id: string }): ReactNode {
  const t = useMessages(MESSAGES);
  const formats = useFormats();
  const job = useJob(id, () => api.GET('/v1/verifications/{id}', { params: { path: { id } } }));
  return (
    <Loaded from={job}>
      {({ result, percent, failure, status }) => {
        if (isUnderWay({ status })) return <Progress percent={percent} label={t.verifying} />;
        if (result?.ok !== true) {
          return (
            <>
              <Notice tone="bad" title={result ? t.unsound : t.failed}>
                <Said>{result?.finding?.message ?? failure}</Said>
              </Notice>
              {result && <Checks of={result} />}
            </>
          );
        }
        return (
          <>
            <Notice tone="good" title={t.sound(formats.decimal(result.position))}>
              <code>{result.hash}</code>
            </Notice>
            <Checks of={result} />
          </>
        );
      }}
    </Loaded>
  );
}

function Checks({ of }: { of: Schemas['Verification'] }): ReactNode {
  return <Table rows={of.checks} columns={{ check: 'term', status: 'status', detail: 'said' }} />;
}
