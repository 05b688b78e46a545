import { Group, Stack, Tabs, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useChoice } from '../api/viewpoint';
import { Link } from './link';

interface Headed {
  readonly title: string;
  readonly lead?: ReactNode;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

interface PageProps extends Headed {
  readonly parent?: { readonly to: string; readonly title: string };
  readonly badge?: ReactNode;
}

export function Page({ title, lead, actions, parent, badge, children }: PageProps): ReactNode {
  useDocumentTitle(`${title} · Soutien`);
  return (
    <Stack maw={1400} mx="auto">
      <Group justify="space-between" align="flex-end">
        <div className="heading">
          {parent && <Link to={parent.to}>← {parent.title}</Link>}
          <Group gap="sm">
            <Title order={1}>{title}</Title>
            {badge}
          </Group>
          {lead && (
            <Text size="sm" c="dimmed">
              {lead}
            </Text>
          )}
        </div>
        <Group gap="xs">{actions}</Group>
      </Group>
      {children}
    </Stack>
  );
}

export function Section({ title, lead, actions, children }: Headed): ReactNode {
  return (
    <Stack component="section" className="card" gap="sm">
      <Group justify="space-between" align="flex-start">
        <div>
          <Title order={2}>{title}</Title>
          {lead && (
            <Text size="xs" c="dimmed">
              {lead}
            </Text>
          )}
        </div>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </Stack>
  );
}

/** Tabs by name, each with its label and content. Only the open one is read. */
export function PageTabs({ tabs }: { tabs: Readonly<Record<string, readonly [string, ReactNode]>> }): ReactNode {
  const [chosen, choose] = useChoice('tab');
  const open = chosen !== undefined && Object.hasOwn(tabs, chosen) ? chosen : Object.keys(tabs)[0];
  return (
    <Tabs
      value={open}
      onChange={(name) => {
        choose(name ?? undefined);
      }}
    >
      <Tabs.List mb="md">
        {Object.entries(tabs).map(([name, [label]]) => (
          <Tabs.Tab key={name} value={name}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {Object.entries(tabs).map(([name, [, content]]) => (
        <Tabs.Panel key={name} value={name}>
          {name === open && <Stack>{content}</Stack>}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
