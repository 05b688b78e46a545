import { Button, FileButton, Stack, Text } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import { useRef, useState, type ReactNode } from 'react';
import { useMessages, type Catalogue } from '../i18n/language';

const MESSAGES = {
  drop: ['Drop files here', 'Déposez des fichiers ici'],
  choose: ['Choose files', 'Choisir des fichiers'],
} satisfies Catalogue;

export function Dropzone({ hint, onFiles }: { hint: string; onFiles: (files: File[]) => void }): ReactNode {
  const t = useMessages(MESSAGES);
  const [isOver, setOver] = useState(false);
  const forget = useRef<() => void>(null);
  const take = (files: File[]): void => {
    if (files.length > 0) onFiles(files);
    // Else the same file, mended and chosen again, would not be noticed.
    forget.current?.();
  };
  return (
    <Stack
      className="dropzone"
      align="center"
      gap={6}
      data-over={isOver || undefined}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => {
        setOver(false);
      }}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        take([...event.dataTransfer.files]);
      }}
    >
      <IconUpload size={28} stroke={1.5} color="var(--mantine-color-brand-6)" aria-hidden />
      <Text fw={600}>{t.drop}</Text>
      <Text size="xs" c="dimmed" ta="center">
        {hint}
      </Text>
      <FileButton multiple resetRef={forget} onChange={take}>
        {(props) => (
          <Button {...props} size="xs" variant="default" mt={4}>
            {t.choose}
          </Button>
        )}
      </FileButton>
    </Stack>
  );
}
