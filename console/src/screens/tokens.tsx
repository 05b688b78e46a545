import { Button, CopyButton, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../api/client';
import { ROLES, useMayWrite } from '../api/identity';
import { usePages } from '../api/queries';
import { Write } from '../forms/write';
import { useMessages, type Catalogue } from '../i18n/language';
import { NAVIGATION } from '../i18n/navigation';
import { Facts } from '../parts/facts';
import { Notice } from '../parts/notice';
import { Page } from '../parts/page';
import { PresentOnly } from '../parts/states';
import { PagedTable } from '../parts/table';

const MESSAGES = {
  lead: [
    'Who may sign in, and as what. A token’s name signs every event that it writes.',
    'Qui peut se connecter, et à quel titre. Le nom d’un jeton signe chaque événement qu’il écrit.',
  ],
  create: ['Create a token', 'Créer un jeton'],
  createLead: [
    'You will see the secret, so you and its holder cannot approve each other’s requests. Create ' +
      'approvers’ tokens on the command line.',
    'Vous verrez le secret : son titulaire et vous ne pourrez donc pas approuver vos demandes ' +
      'respectives. Créez les jetons des valideurs en ligne de commande.',
  ],
  expiry: ['In 90 days if blank.', 'Dans 90 jours si vide.'],
  shownOnce: [
    'Copy the token now: it will not be shown again.',
    'Copiez le jeton maintenant : il ne sera plus affiché.',
  ],
  copy: ['Copy', 'Copier'],
  copied: ['Copied', 'Copié'],
  revoke: ['Revoke', 'Révoquer'],
  revokeLead: [
    (name) => `The token of ${name} will stop working at once.`,
    (name) => `Le jeton de ${name} cessera aussitôt de fonctionner.`,
  ],
} satisfies Catalogue;

export function Tokens(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const mayRevoke = useMayWrite(['admin']);
  const tokens = usePages(['tokens'], (query) => api.GET('/v1/tokens', { params: { query } }));
  const revoke = ({ id, name, status }: Schemas['Token']): ReactNode =>
    status === 'active' && (
      <Write
        label={t.revoke}
        lead={t.revokeLead(name)}
        look="cell"
        fields={{}}
        send={(_, params) => api.POST('/v1/tokens/{id}/revoke', { params: { ...params, path: { id } } })}
      />
    );
  const create = (
    <Write<Schemas['NewToken'], Schemas['Receipt'] & { result: Schemas['IssuedToken'] }>
      label={t.create}
      lead={t.createLead}
      look="main"
      roles={['admin']}
      fields={{
        name: {},
        role: { choices: ROLES, initial: 'operator' },
        party: { when: ({ role }) => role === 'lender' || role === 'collector' },
        expiresAt: { kind: 'date', optional: true, hint: t.expiry },
      }}
      send={(body, params) => api.POST('/v1/tokens', { body, params })}
      effect={({ result }) => <Issued token={result} />}
    />
  );
  return (
    <Page title={t.tokens} lead={t.lead} actions={create}>
      <PresentOnly />
      <div className="card">
        <PagedTable
          from={tokens}
          columns={{
            name: 'prose',
            role: 'term',
            party: 'text',
            status: 'status',
            createdBy: 'text',
            createdAt: 'instant',
            expiresAt: 'instant',
            actions: mayRevoke ? { render: revoke } : undefined,
          }}
        />
      </div>
    </Page>
  );
}

function Issued({ token }: { token: Schemas['IssuedToken'] }): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <>
      <Facts of={token} fields={{ name: 'text', role: 'term', party: 'text', expiresAt: 'instant' }} />
      {token.token && (
        <>
          <Notice tone="warning">{t.shownOnce}</Notice>
          <Group wrap="nowrap">
            <pre className="code" style={{ flex: 1, userSelect: 'all' }}>
              {token.token}
            </pre>
            <CopyButton value={token.token}>
              {({ copied, copy }) => (
                <Button variant="default" size="xs" onClick={copy}>
                  {copied ? t.copied : t.copy}
                </Button>
              )}
            </CopyButton>
          </Group>
        </>
      )}
    </>
  );
}
