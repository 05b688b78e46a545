import { Drawer, Modal, Stack } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { useMessages, type Catalogue } from '../i18n/language';

const MESSAGES = { close: ['Close', 'Fermer'] } satisfies Catalogue;

interface DialogProps {
  readonly title: string;
  /** At the side, for something to read beside the screen. */
  readonly aside?: boolean;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Open for as long as it is rendered. It then gives the focus back to what had it. */
export function Dialog({ title, aside, onClose, children }: DialogProps): ReactNode {
  const t = useMessages(MESSAGES);
  const [opener] = useState(() => document.activeElement);
  useEffect(
    () => () => {
      if (opener instanceof HTMLElement) opener.focus();
    },
    [opener],
  );
  const shared = { opened: true, title, onClose, returnFocus: false, closeButtonProps: { 'aria-label': t.close } };
  return aside ? (
    <Drawer {...shared} position="right" size={640} overlayProps={{ backgroundOpacity: 0.25 }}>
      <Stack>{children}</Stack>
    </Drawer>
  ) : (
    <Modal {...shared} size={720} closeOnClickOutside={false} overlayProps={{ backgroundOpacity: 0.35 }}>
      <Stack>{children}</Stack>
    </Modal>
  );
}
