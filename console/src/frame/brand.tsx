import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { chosenLanguage, useLanguage } from '../i18n/language';
import logo from './logo.svg';

export function Brand(): ReactNode {
  return (
    <Group gap="xs" wrap="nowrap">
      <img src={logo} alt="" width={28} height={28} />
      <Text size="lg" fw={600}>
        Soutien
      </Text>
    </Group>
  );
}

export function LanguageSwitch(): ReactNode {
  const other = useLanguage() === 'fr' ? 'en' : 'fr';
  return (
    <Button
      variant="subtle"
      size="compact-sm"
      lang={other}
      onClick={() => {
        chosenLanguage.set(other);
      }}
    >
      {other === 'fr' ? 'Français' : 'English'}
    </Button>
  );
}
