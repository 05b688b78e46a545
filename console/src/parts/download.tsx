import { Button } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { saveFile, type Answer } from '../api/client';
import { Dialog } from './dialog';
import { Failure } from './states';

interface DownloadProps {
  readonly label: string;
  /** The file's name, if the server gives none. */
  readonly name?: string;
  /** For a cell of a table. */
  readonly compact?: boolean;
  readonly from: () => Answer<Blob>;
}

export function Download({ label, name = 'soutien', compact, from }: DownloadProps): ReactNode {
  const save = useMutation({ mutationFn: () => saveFile(from(), name) });
  return (
    <>
      <Button
        variant={compact ? 'subtle' : 'default'}
        size={compact ? 'compact-xs' : 'xs'}
        leftSection={<IconDownload size={14} aria-hidden />}
        loading={save.isPending}
        onClick={() => {
          save.mutate();
        }}
      >
        {label}
      </Button>
      {save.error && (
        <Dialog title={label} onClose={save.reset}>
          <Failure error={save.error} />
        </Dialog>
      )}
    </>
  );
}
