import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link as RouterLink } from 'react-router';
import { useAddress } from '../api/viewpoint';

/** A link to a screen, which keeps the viewpoint. */
export function Link({ to, children }: { to: string; children: ReactNode }): ReactNode {
  return (
    <Anchor component={RouterLink} to={useAddress()(to)} inherit fw={500}>
      {children}
    </Anchor>
  );
}

/** A path whose values are escaped: path`/loans/${id}`. */
export function path(parts: TemplateStringsArray, ...values: readonly (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}
