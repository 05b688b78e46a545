import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useWords } from '../i18n/words';
import { Facts, guessColumns, isData } from './facts';
import { Table } from './table';
import { Value } from './value';

/** JSON of any shape, whole: plain values as facts, lists as tables, and the rest beneath its name. */
export function DataView({ data }: { data: unknown }): ReactNode {
  const { field } = useWords();
  if (Array.isArray(data)) {
    if (data.length > 0 && data.every(isData))
      return <Table rows={data} columns={guessColumns(data, true)} pageSize={8} />;
    return data.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))).join(', ') || '–';
  }
  if (!isData(data)) return <Value value={data} />;
  const columns = guessColumns([data], false);
  const nested = Object.entries(data).filter(([, value]) => typeof value === 'object');
  return (
    <Stack gap="sm">
      {Object.keys(columns).length > 0 && <Facts of={data} fields={columns} />}
      {nested.map(([name, value]) => (
        <div key={name}>
          <Text size="xs" fw={600} mb={4}>
            {field(name)}
          </Text>
          <DataView data={value} />
        </div>
      ))}
    </Stack>
  );
}
