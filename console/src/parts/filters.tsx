import { Button, Group } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { bodyOf, initialValues, Inputs, type Fields } from '../forms/fields';
import { useLanguage, useMessages, type Catalogue } from '../i18n/language';

const MESSAGES = { search: ['Search', 'Rechercher'] } satisfies Catalogue;

type Filter = Readonly<Record<string, string | undefined>>;

/** A search form whose values are kept in the address. Gives them, and the form. */
export function useFilters<Name extends string>(
  fields: Fields<Record<Name, string>>,
): [Partial<Record<Name, string>>, ReactNode] {
  const [search] = useSearchParams();
  const names = Object.keys(fields) as Name[];
  const values = Object.fromEntries(names.map((name) => [name, search.get(name) ?? undefined]));
  const filled = Object.fromEntries(
    names.map((name) => [name, { ...fields[name], optional: true, initial: values[name] }]),
  );
  return [values as Partial<Record<Name, string>>, <Filters key="filters" fields={filled} />];
}

function Filters({ fields }: { fields: Fields<Filter> }): ReactNode {
  const t = useMessages(MESSAGES);
  const language = useLanguage();
  const [search, setSearch] = useSearchParams();
  const [typed, setTyped] = useState(() => initialValues(fields, language));
  return (
    <form
      role="search"
      onSubmit={(event) => {
        event.preventDefault();
        const wanted = { ...Object.fromEntries(search), ...bodyOf(fields, typed, language) };
        setSearch(
          Object.entries(wanted).flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : [])),
          { replace: true },
        );
      }}
    >
      <Group align="flex-end" gap="sm">
        <div style={{ flex: '1 1 20rem' }}>
          <Inputs fields={fields} typed={typed} columns={Object.keys(fields).length} onChange={setTyped} />
        </div>
        <Button type="submit" variant="default" leftSection={<IconSearch size={16} aria-hidden />}>
          {t.search}
        </Button>
      </Group>
    </form>
  );
}
