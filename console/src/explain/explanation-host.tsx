import { Anchor, Stack, Title } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useMessages, type Catalogue } from '../i18n/language';
import { Dialog } from '../parts/dialog';
import { Ask, type Asked } from './figure';

const MESSAGES = { title: ['Explanation', 'Explication'], back: ['Back', 'Retour'] } satisfies Catalogue;

function focus(heading: HTMLElement | null): void {
  heading?.focus();
}

/** The panel in which figures are explained. A figure inside it leads deeper, and Back returns. */
export function ExplanationHost({ children }: { children: ReactNode }): ReactNode {
  const t = useMessages(MESSAGES);
  const [trail, setTrail] = useState<readonly Asked[]>([]);
  const current = trail.at(-1);
  return (
    <Ask
      value={(asked) => {
        setTrail([...trail, asked]);
      }}
    >
      {children}
      {current && (
        <Dialog
          aside
          title={t.title}
          onClose={() => {
            setTrail([]);
          }}
        >
          <Stack key={trail.length}>
            {trail.length > 1 && (
              <Anchor
                component="button"
                size="sm"
                ta="left"
                onClick={() => {
                  setTrail(trail.slice(0, -1));
                }}
              >
                ← {t.back}
              </Anchor>
            )}
            <Title order={3} size="1.25rem" tabIndex={-1} data-autofocus ref={focus}>
              {current.title}
            </Title>
            {current.question}
          </Stack>
        </Dialog>
      )}
    </Ask>
  );
}
