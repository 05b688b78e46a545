import { Component, type ReactNode } from 'react';
import { useMessages, type Catalogue } from '../i18n/language';
import { Notice, Said } from '../parts/notice';
import { Page } from '../parts/page';

const MESSAGES = {
  title: ['This screen could not be shown', 'Cet écran n’a pas pu s’afficher'],
  advice: ['Reload the page to try again.', 'Rechargez la page pour réessayer.'],
} satisfies Catalogue;

/** A fault in one screen leaves the others within reach. */
export class CrashGuard extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    return this.state.error ? <Crash error={this.state.error} /> : this.props.children;
  }
}

function Crash({ error }: { error: Error }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Page title={t.title}>
      <Notice tone="bad" title={t.advice}>
        <Said>{error.message}</Said>
      </Notice>
    </Page>
  );
}
