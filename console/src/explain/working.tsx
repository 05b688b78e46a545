import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { useMessages, type Catalogue } from '../i18n/language';
import { Facts } from '../parts/facts';
import { Table } from '../parts/table';
import { guessKind, Value } from '../parts/value';

const MESSAGES = {
  article: [(article) => `Article ${article}`, (article) => `Article ${article}`],
  parameter: ['Parameter', 'Paramètre'],
} satisfies Catalogue;

/** As a decision stores it, or as the explanations' route gives it, with its numbers put in. */
type AnyWorking = Schemas['Explanation'] | Schemas['ExplanationWorking'];

export function Workings({ of, note }: { of: readonly AnyWorking[]; note?: ReactNode }): ReactNode {
  return (
    <>
      {note && (
        <Text size="sm" lang="en">
          {note}
        </Text>
      )}
      {of.map((working, index) => (
        <Working key={index} of={working} />
      ))}
    </>
  );
}

function Working({ of }: { of: AnyWorking }): ReactNode {
  const t = useMessages(MESSAGES);
  const parameters: Schemas['ExplanationWorking']['parameters'] = Array.isArray(of.parameters)
    ? of.parameters
    : Object.entries(of.parameters ?? {}).map(([name, value]) => ({ name, value }));
  // Inputs keep the names that the formula gives them.
  const inputs = Object.entries(of.inputs).map(
    ([name, value]) => [name, { label: name, kind: guessKind(name, value) }] as const,
  );
  const isSourced = parameters.some(({ meaning }) => meaning);
  return (
    <Stack className="card" gap="sm">
      <div>
        <span className="status" data-tone="info">
          {/^\d/.test(of.article) ? t.article(of.article) : of.article}
        </span>
      </div>
      <pre className="code" lang="en">
        {of.formula.replaceAll('; ', '\n')}
      </pre>
      {'steps' in of && of.steps.length > 0 && (
        <pre className="code" lang="en">
          {of.steps.join('\n')}
        </pre>
      )}
      <Facts of={of.inputs} fields={Object.fromEntries(inputs)} />
      {parameters.length > 0 && (
        <Table
          rows={parameters}
          columns={{
            name: { label: t.parameter },
            value: { render: ({ name, value }) => <Value value={value} kind={guessKind(name, value)} /> },
            ...(isSourced && { article: 'text', meaning: 'said' }),
          }}
        />
      )}
    </Stack>
  );
}
