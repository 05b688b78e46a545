import { Button, Center, Group, Stack, Text, TextInput, Title } from '@mantine/core';
import { useDocumentTitle, useInputState } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { token } from '../api/token';
import { useMessages, type Catalogue } from '../i18n/language';
import { Failure } from '../parts/states';
import { Brand, LanguageSwitch } from './brand';

const MESSAGES = {
  title: ['Sign in', 'Connexion'],
  token: ['Access token', 'Jeton d’accès'],
  kept: ['Kept in this tab until you close it.', 'Conservé dans cet onglet jusqu’à sa fermeture.'],
  submit: ['Sign in', 'Se connecter'],
  help: [
    'No token yet? Ask an admin, or create the first one on the server:',
    'Pas de jeton ? Demandez-le à un administrateur, ou créez le premier sur le serveur :',
  ],
} satisfies Catalogue;

export function SignIn({ error }: { error?: Error }): ReactNode {
  const t = useMessages(MESSAGES);
  const [typed, setTyped] = useInputState('');
  useDocumentTitle(`${t.title} · Soutien`);
  return (
    <Center component="main" mih="100vh" p="md" bg="var(--navy)">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          // The same token again is a new attempt, which needs a new page.
          if (typed.trim() === token.get()) location.reload();
          else token.set(typed.trim());
        }}
      >
        <Stack className="card" w="min(28rem, 92vw)" p="xl">
          <Group justify="space-between">
            <Brand />
            <LanguageSwitch />
          </Group>
          <Title order={1}>{t.title}</Title>
          <Failure error={error ?? null} />
          <TextInput
            type="password"
            label={t.token}
            description={t.kept}
            value={typed}
            onChange={setTyped}
            autoComplete="off"
            required
            autoFocus
          />
          <Button type="submit">{t.submit}</Button>
          <Text size="xs" c="dimmed">
            {t.help}
          </Text>
          <pre className="code">soutien token create --role admin --name NAME</pre>
        </Stack>
      </form>
    </Center>
  );
}
