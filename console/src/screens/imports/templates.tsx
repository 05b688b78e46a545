import { Group, NativeSelect } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useView } from '../../api/queries';
import { useLanguage, useMessages, type Catalogue } from '../../i18n/language';
import { useWords } from '../../i18n/words';
import { Download } from '../../parts/download';

const MESSAGES = {
  template: ['Blank workbook', 'Classeur vierge'],
  kind: ['Kind of workbook', 'Nature du classeur'],
} satisfies Catalogue;

export function useKinds(): string[] {
  return useView(['kinds'], () => api.GET('/v1/kinds')).data?.items.map(({ name }) => name) ?? [];
}

export function Template({ kind }: { kind: string }): ReactNode {
  const locale = useLanguage();
  return (
    <Download
      label={useMessages(MESSAGES).template}
      from={() => api.GET('/v1/templates/{kind}', { params: { path: { kind }, query: { locale } }, parseAs: 'blob' })}
    />
  );
}

export function Templates(): ReactNode {
  const t = useMessages(MESSAGES);
  const { term } = useWords();
  const kinds = useKinds();
  const [chosen, choose] = useInputState('loans');
  const kind = kinds.includes(chosen) ? chosen : kinds[0];
  if (kind === undefined) return null;
  return (
    <Group gap="xs">
      <NativeSelect
        size="xs"
        aria-label={t.kind}
        value={kind}
        onChange={choose}
        data={kinds.map((value) => ({ value, label: term(value) }))}
      />
      <Template kind={kind} />
    </Group>
  );
}
