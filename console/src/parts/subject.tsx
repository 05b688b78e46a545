import type { ReactNode } from 'react';
import { Link, path } from './link';

const SCREENS: Readonly<Record<string, (id: string | number) => string>> = {
  loan: (id) => path`/loans/${id}`,
  collector: (id) => path`/collectors/${id}`,
  pledge: (id) => path`/collectors/${id}?tab=pledge`,
  generation: (id) => path`/generations/${id}`,
  approval: (id) => path`/approvals/${id}`,
  liquidity: () => '/treasury',
};

/** The screen of an alert's or a stream's subject, if it has one. */
export function addressOf(subject: string, id: string | number): string | undefined {
  return SCREENS[subject]?.(id);
}

/** An event stream's name, linked to its subject's screen if it has one. */
export function StreamLink({ stream }: { stream: string }): ReactNode {
  const [, subject = '', id = ''] = /^(\w+)-(.+)$/.exec(stream) ?? [];
  const to = addressOf(subject, id);
  return to ? <Link to={to}>{stream}</Link> : stream;
}
