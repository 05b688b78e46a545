import { Button, Group, Stack, Text } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { createContext, use, useState, type DOMAttributes, type ReactNode } from 'react';
import { dataOf, DRY_RUN, once, type Answer, type Role, type Schemas, type WriteParams } from '../api/client';
import { OPERATORS, useMayWrite } from '../api/identity';
import { useLanguage, useMessages, type Catalogue } from '../i18n/language';
import { Dialog } from '../parts/dialog';
import { Notice, Warnings } from '../parts/notice';
import { Table } from '../parts/table';
import { bodyOf, FormFailure, initialValues, Inputs, type Fields } from './fields';

const MESSAGES = {
  preview: ['Preview', 'Prévisualiser'],
  confirm: ['Confirm', 'Confirmer'],
  cancel: ['Cancel', 'Annuler'],
  done: ['Done', 'Terminer'],
  wouldRecord: ['Preview: nothing is recorded until you confirm.', 'Aperçu : rien n’est enregistré sans confirmation.'],
  wouldWait: ['Preview: this will wait for a second person.', 'Aperçu : une seconde personne devra l’approuver.'],
  recorded: ['Recorded.', 'Enregistré.'],
  unchanged: ['The book already holds this: nothing changes.', 'C’est déjà enregistré : rien ne change.'],
  awaiting_approval: ['Sent for approval.', 'Transmis pour approbation.'],
} satisfies Catalogue;

type Receipt = Omit<Schemas['Receipt'], 'result'>;

interface WriteForm<Body, Result extends Receipt> {
  readonly label: string;
  readonly lead?: string;
  readonly fields: Fields<Body>;
  readonly send: (body: Body, params: WriteParams) => Answer<Result>;
  /** What the write does, beyond its events. */
  readonly effect?: (receipt: Result) => ReactNode;
}

interface WriteProps<Body, Result extends Receipt> extends WriteForm<Body, Result> {
  readonly roles?: readonly Role[];
  readonly look?: keyof typeof LOOKS;
}

const LOOKS = {
  main: { variant: 'filled', size: 'xs' },
  plain: { variant: 'default', size: 'xs' },
  cell: { variant: 'subtle', size: 'compact-xs' },
} as const;

/** Preview and Confirm are one button: a double click or a held key must not press both. */
const NO_REPEAT: DOMAttributes<HTMLFormElement> = {
  onClick: (event) => {
    if (event.detail > 1) event.preventDefault();
  },
  onKeyDown: (event) => {
    if (event.repeat && event.key === 'Enter') event.preventDefault();
  },
};

const ShowDialog = createContext<(dialog: ReactNode) => void>(() => undefined);

/** Holds the open form above the screens, as a write often removes the very button that began it. */
export function WriteHost({ children }: { children: ReactNode }): ReactNode {
  const [dialog, setDialog] = useState<ReactNode>();
  return (
    <ShowDialog value={setDialog}>
      {children}
      {dialog}
    </ShowDialog>
  );
}

/** A button that opens a form. Every write is first a dry run, and what is confirmed is what was previewed. */
export function Write<Body, Result extends Receipt = Receipt>(props: WriteProps<Body, Result>): ReactNode {
  const { roles = OPERATORS, look = 'plain', ...form } = props;
  const show = use(ShowDialog);
  if (!useMayWrite(roles)) return null;
  return (
    <Button
      {...LOOKS[look]}
      onClick={() => {
        show(<WriteDialog {...form} />);
      }}
    >
      {form.label}
    </Button>
  );
}

function WriteDialog<Body, Result extends Receipt>(form: WriteForm<Body, Result>): ReactNode {
  const { label, lead, fields, send, effect } = form;
  const t = useMessages(MESSAGES);
  const language = useLanguage();
  const client = useQueryClient();
  const show = use(ShowDialog);
  const [typed, setTyped] = useState(() => initialValues(fields, language));
  const preview = useMutation({
    mutationFn: async (body: Body) => ({ body, params: once(), receipt: await dataOf(send(body, DRY_RUN)) }),
  });
  const write = useMutation({
    mutationFn: ({ body, params }: { body: Body; params: WriteParams }) => dataOf(send(body, params)),
    onSuccess: () => void client.invalidateQueries(),
  });
  const close = (): void => {
    show(undefined);
  };
  const busy = preview.isPending || write.isPending;
  const submit = (): void => {
    if (busy) return;
    if (write.data) close();
    else if (preview.data) write.mutate(preview.data);
    else preview.mutate(bodyOf(fields, typed, language));
  };
  const receipt = write.data ?? preview.data?.receipt;
  const error = write.error ?? preview.error;
  return (
    <Dialog title={label} onClose={close}>
      <form
        {...NO_REPEAT}
        onSubmit={(event) => {
          event.preventDefault();
          submit();
        }}
      >
        <Stack>
          {lead && <Text size="sm">{lead}</Text>}
          {!write.data && (
            <Inputs
              fields={fields}
              typed={typed}
              error={error}
              onChange={(next) => {
                if (write.isPending) return;
                setTyped(next);
                preview.reset();
                write.reset();
              }}
            />
          )}
          <FormFailure fields={fields} typed={typed} error={error} />
          {receipt && <Outcome receipt={receipt}>{effect?.(receipt)}</Outcome>}
          <Group justify="flex-end" gap="xs">
            {!write.data && (
              <Button variant="default" onClick={close}>
                {t.cancel}
              </Button>
            )}
            {/* Not disabled while busy, or the keyboard would lose its place. */}
            <Button type="submit" aria-busy={busy} opacity={busy ? 0.7 : 1}>
              {write.data ? t.done : preview.data ? t.confirm : t.preview}
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}

function Outcome({ receipt, children }: { receipt: Receipt; children: ReactNode }): ReactNode {
  const t = useMessages(MESSAGES);
  const { status, dryRun, events, warnings } = receipt;
  const previews = { recorded: t.wouldRecord, awaiting_approval: t.wouldWait, unchanged: t.unchanged };
  return (
    <>
      <Notice tone={dryRun ? 'info' : 'good'}>{dryRun ? previews[status] : t[status]}</Notice>
      <Warnings warnings={warnings} />
      {children}
      {events.length > 0 && (
        <Table rows={events} pageSize={6} columns={{ date: 'date', type: 'event', stream: 'text' }} />
      )}
    </>
  );
}
