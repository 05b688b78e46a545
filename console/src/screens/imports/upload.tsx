import { Button, Group, Stack } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, dataOf, filesForm, once, type Schemas, type WriteParams } from '../../api/client';
import { bodyOf, Inputs, type Fields, type Typed } from '../../forms/fields';
import { useLanguage, useMessages, type Catalogue } from '../../i18n/language';
import { Dropzone } from '../../parts/dropzone';
import { Progress } from '../../parts/progress';
import { Failure } from '../../parts/states';
import { ImportJob } from './import-job';
import { useKinds } from './templates';

const MESSAGES = {
  hint: [
    'CSV, Excel, JSON, published rates or bank statements. Nothing is recorded until you confirm.',
    'CSV, Excel, JSON, taux publiés ou relevés bancaires. Rien n’est enregistré sans votre confirmation.',
  ],
  options: ['How to read the files', 'Comment lire les fichiers'],
  guessed: ['Found from the file if blank.', 'Déduit du fichier si vide.'],
  mapHint: ['THEIRS=OURS, separated by commas.', 'LEUR=NÔTRE, séparés par des virgules.'],
  again: ['Check again', 'Contrôler à nouveau'],
  sending: ['Sending the files', 'Envoi des fichiers'],
  confirm: ['Confirm the import', 'Confirmer l’import'],
} satisfies Catalogue;

type Options = Omit<Schemas['ImportJob']['options'], 'map' | 'series'> & { map?: string };

interface Sending {
  readonly files: readonly File[];
  readonly options: Options;
  /** For the real import, so that confirming twice records once. */
  readonly header: WriteParams['header'];
  readonly confirmed: boolean;
}

export function Upload(): ReactNode {
  const t = useMessages(MESSAGES);
  const language = useLanguage();
  const [typed, setTyped] = useState<Typed>({});
  const fields: Fields<Options> = {
    kind: { optional: true, choices: useKinds(), hint: t.guessed },
    locale: { optional: true, choices: ['fr', 'en', 'en-US'], hint: t.guessed },
    currency: { optional: true, choices: ['EUR', 'FRF'] },
    encoding: { optional: true, hint: t.guessed },
    sheet: { optional: true },
    map: { optional: true, hint: t.mapHint },
  };
  const send = useMutation({
    mutationFn: ({ files, options, header, confirmed }: Sending) => {
      const map = options.map?.split(',').map((pair) => pair.trim());
      const query = { ...options, map, dryRun: confirmed ? 'false' : 'true' } as const;
      return dataOf(
        api.POST('/v1/imports', {
          params: { query, header: confirmed ? header : {} },
          body: {},
          bodySerializer: () => filesForm(files),
        }),
      );
    },
  });
  const check = (files: readonly File[]): void => {
    send.mutate({ files, options: bodyOf(fields, typed, language), header: once().header, confirmed: false });
  };
  const sent = send.variables;
  const confirm = sent && (
    <Button
      onClick={() => {
        send.mutate({ ...sent, confirmed: true });
      }}
    >
      {t.confirm}
    </Button>
  );
  return (
    <>
      <Stack className="card" gap="sm">
        <Dropzone hint={t.hint} onFiles={check} />
        <details>
          <summary>{t.options}</summary>
          <Stack mt="sm" gap="sm">
            <Inputs fields={fields} typed={typed} columns={3} error={send.error} onChange={setTyped} />
            {sent && (
              <Group justify="flex-end">
                <Button
                  variant="default"
                  size="xs"
                  onClick={() => {
                    check(sent.files);
                  }}
                >
                  {t.again}
                </Button>
              </Group>
            )}
          </Stack>
        </details>
        {send.isPending && <Progress label={t.sending} />}
        <Failure error={send.error} />
      </Stack>
      {send.data && <ImportJob id={send.data.id} confirm={confirm} />}
    </>
  );
}
