import { Button, Group, Text, ThemeIcon, Title } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { api } from '../../api/client';
import { useView } from '../../api/queries';
import { useMessages, type Catalogue } from '../../i18n/language';
import { Page } from '../../parts/page';
import { Failure } from '../../parts/states';
import { RecordCollector } from '../collectors/forms';
import { RecordHypotheses } from '../generations/forms';
import { Template } from '../imports/templates';

const MESSAGES = {
  title: ['First steps', 'Premiers pas'],
  lead: [
    'This book is new. Five steps put it to work; nothing closes until you ask.',
    'Ce livre est neuf. Cinq étapes le mettent en route ; rien n’est clos sans votre demande.',
  ],
  rates: ['Load the market rates', 'Charger les taux de marché'],
  ratesHow: [
    'Euribor 3 months, Euribor 1 year and TME, by month or by day.',
    'Euribor 3 mois, Euribor 1 an et TME, par mois ou par jour.',
  ],
  collectors: ['Name the collectors', 'Déclarer les collecteurs'],
  collectorsHow: ['They feed the fund, each by its weight.', 'Ils alimentent le fonds, chacun selon son poids.'],
  hypotheses: ['Give a generation its hypotheses', 'Fixer les hypothèses d’une génération'],
  hypothesesHow: [
    'They size the fund for one year’s loans.',
    'Elles dimensionnent le fonds pour les prêts d’une année.',
  ],
  loans: ['Load the loans', 'Charger les prêts'],
  loansHow: [
    'With their history, if they have one: declarations, payments and income.',
    'Avec leur historique, s’il existe : déclarations, versements et produits.',
  ],
  close: ['Close the first days', 'Clore les premières journées'],
  closeHow: [
    'Rehearse, read what would be booked, then run. Go live once the book has caught up.',
    'Simulez, lisez ce qui serait comptabilisé, puis lancez. Mettez en service une fois le livre à jour.',
  ],
  import: ['Import a file', 'Importer un fichier'],
  rehearse: ['Rehearse a close', 'Simuler une clôture'],
  done: ['Done', 'Fait'],
  demo: [
    'To look round an invented book first, run on the server:',
    'Pour parcourir d’abord un livre fictif, lancez sur le serveur :',
  ],
} satisfies Catalogue;

function useHasEvent(type: string): { readonly done: boolean; readonly error: Error | null } {
  const { data, error } = useView(['has', type], () =>
    api.GET('/v1/events', { params: { query: { type, limit: 1 } } }),
  );
  return { done: data !== undefined && data.items.length > 0, error };
}

export function FirstSteps(): ReactNode {
  const t = useMessages(MESSAGES);
  const steps = [
    { name: 'rates', ...useHasEvent('rates.observed.v1'), form: null },
    { name: 'collectors', ...useHasEvent('collector.weighted.v1'), form: <RecordCollector /> },
    { name: 'hypotheses', ...useHasEvent('generation.hypothesised.v1'), form: <RecordHypotheses /> },
    { name: 'loans', ...useHasEvent('loan.registered.v1'), form: null },
    { name: 'close', done: false, error: null, form: null },
  ] as const;
  const next = steps.find(({ done }) => !done);
  return (
    <Page title={t.title} lead={t.lead}>
      <Failure error={steps.find(({ error }) => error)?.error ?? null} />
      <div className="card">
        <ol className="plain-list">
          {steps.map((step, index) => (
            <li key={step.name} aria-current={step === next ? 'step' : undefined}>
              <Group py="xs">
                <ThemeIcon
                  radius="xl"
                  size={32}
                  variant={step === next || step.done ? 'filled' : 'default'}
                  color={step.done ? '#11633b' : undefined}
                >
                  {step.done ? <IconCheck size={18} role="img" aria-label={t.done} /> : index + 1}
                </ThemeIcon>
                <div style={{ flex: '1 1 16rem' }}>
                  <Title order={2}>{t[step.name]}</Title>
                  <Text size="sm" c="dimmed">
                    {t[`${step.name}How`]}
                  </Text>
                </div>
                <Group gap="xs">
                  {step.form}
                  {step.name !== 'close' && <Template kind={step.name} />}
                  <Button
                    component={Link}
                    to={step.name === 'close' ? '/year-end' : '/imports'}
                    size="xs"
                    variant={step === next ? 'filled' : 'default'}
                  >
                    {step.name === 'close' ? t.rehearse : t.import}
                  </Button>
                </Group>
              </Group>
            </li>
          ))}
        </ol>
      </div>
      <Text size="sm" c="dimmed">
        {t.demo} <code>soutien demo</code>
      </Text>
    </Page>
  );
}
