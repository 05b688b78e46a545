import type { ReactNode } from 'react';
import { Link, path } from './link';

const SCREENS: Readonly<Record<string, string>> = {
  loan: '/loans',
  collector: '/collectors',
  generation: '/generations',
  approval: '/approvals',
};

/** The screen of a loan, a collector, a generation or an approval. */
export function addressOf(subject: string, id: string | number): string | undefined {
  const screen = SCREENS[subject];
  return screen && screen + path`/${id}`;
}

/** An event stream's name, linked to its subject's screen if it has one. */
export function StreamLink({ stream }: { stream: string }): ReactNode {
  const [, subject = '', id = ''] = /^(\w+)-(.+)$/.exec(stream) ?? [];
  const to = addressOf(subject, id);
  return to ? <Link to={to}>{stream}</Link> : stream;
}
