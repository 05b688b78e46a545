import { Button, Skeleton, Stack, Text } from '@mantine/core';
import { IconInbox } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { ApiError } from '../api/client';
import type { Reading } from '../api/queries';
import { useIsPast } from '../api/viewpoint';
import { useMessages, type Catalogue } from '../i18n/language';
import { useWords } from '../i18n/words';
import { Notice, Said } from './notice';

const MESSAGES = {
  loading: ['Loading', 'Chargement'],
  retry: ['Try again', 'Réessayer'],
  unreachable: ['The server cannot be reached', 'Le serveur est injoignable'],
  failed: ['The server could not answer', 'Le serveur n’a pas pu répondre'],
  forbidden: ['Your role does not allow this', 'Votre rôle ne le permet pas'],
  missing: ['Not found', 'Introuvable'],
  refused: ['Refused', 'Refusé'],
  presentOnly: [
    'This list is kept beside the log, so it shows the present.',
    'Cette liste est tenue hors du journal : elle montre le présent.',
  ],
} satisfies Catalogue;

/** What the console itself refuses, in the user's language. */
export class InputError extends Error {}

export function Failure({ error, retry }: { error: Error | null; retry?: () => unknown }): ReactNode {
  const t = useMessages(MESSAGES);
  const { field } = useWords();
  if (!error) return null;
  if (error instanceof InputError) return <Notice tone="bad">{error.message}</Notice>;
  const problem = error instanceof ApiError ? error.problem : undefined;
  const titles: Readonly<Record<number, string>> = { 403: t.forbidden, 404: t.missing };
  const title = problem ? (titles[problem.status] ?? (problem.status < 500 ? t.refused : t.failed)) : t.unreachable;
  const causes = problem?.errors && problem.errors.length > 1 ? problem.errors : [];
  return (
    <Notice tone="bad" title={title}>
      <Said>{error.message}</Said>
      {problem?.article && ` (art. ${problem.article})`}
      {causes.map((cause, index) => (
        <div key={index}>
          {cause.field && `${field(cause.field)} — `}
          <Said>{cause.message}</Said>
        </div>
      ))}
      {retry && (
        <Button display="block" mt="xs" size="xs" variant="default" onClick={() => void retry()}>
          {t.retry}
        </Button>
      )}
    </Notice>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return (
    <Stack align="center" gap={4} py="lg" c="dimmed">
      <IconInbox size={28} stroke={1.25} aria-hidden />
      <Text size="sm" ta="center" maw={460}>
        {children}
      </Text>
    </Stack>
  );
}

/** For a screen that the time control cannot move. */
export function PresentOnly(): ReactNode {
  const t = useMessages(MESSAGES);
  return useIsPast() && <Notice tone="info">{t.presentOnly}</Notice>;
}

function Loading(): ReactNode {
  return (
    <Stack gap="xs" py="xs" role="status" aria-busy aria-label={useMessages(MESSAGES).loading}>
      {['90%', '70%', '80%'].map((width) => (
        <Skeleton key={width} height={14} width={width} />
      ))}
    </Stack>
  );
}

/** Shows a read once it has come, and until then that it is loading or why it failed. */
export function Loaded<Data>({
  from,
  children,
}: {
  from: Reading<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  if (from.error) return <Failure error={from.error} retry={from.refetch} />;
  return from.data === undefined ? <Loading /> : children(from.data);
}
