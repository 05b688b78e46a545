import { Button, Group, Pagination, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Pages } from '../api/queries';
import { useMessages, type Catalogue } from '../i18n/language';
import { useFormats, useWords } from '../i18n/words';
import { Cell, columnsOf, type Column, type Columns } from './columns';
import { Empty, Loaded } from './states';
import { isNumeric } from './value';

const MESSAGES = {
  nothing: ['Nothing yet.', 'Rien pour l’instant.'],
  more: ['Show more', 'Afficher la suite'],
  rows: [(count) => `${count} rows`, (count) => `${count} lignes`],
  previous: ['Previous page', 'Page précédente'],
  next: ['Next page', 'Page suivante'],
} satisfies Catalogue;

interface TableProps<Row> {
  readonly rows: readonly Row[];
  readonly columns: NoInfer<Columns<Row>>;
  readonly empty?: string;
  readonly pageSize?: number;
}

export function Table<Row>({ rows, columns, empty, pageSize = 15 }: TableProps<Row>): ReactNode {
  const t = useMessages(MESSAGES);
  const { field } = useWords();
  const formats = useFormats();
  const [wanted, setPage] = useState(1);
  if (rows.length === 0) return <Empty>{empty ?? t.nothing}</Empty>;
  const pages = Math.ceil(rows.length / pageSize);
  const page = Math.min(wanted, pages);
  const shown = columnsOf(columns).map(([name, column]) => ({ name, column, label: column.label ?? field(name) }));
  return (
    <div>
      <div className="table-frame" ref={focusableWhileScrolling}>
        <table className="table">
          <thead>
            <tr>
              {shown.map(({ name, column, label }) => (
                <th key={name} scope="col" data-align={alignmentOf(column)}>
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice((page - 1) * pageSize, page * pageSize).map((row, index) => (
              <tr key={index}>
                {shown.map((cell) => (
                  <td key={cell.name} data-align={alignmentOf(cell.column)}>
                    <Cell row={row} {...cell} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {pages > 1 && (
        <Group justify="space-between" mt="xs">
          <Text size="xs" c="dimmed">
            {t.rows(formats.decimal(rows.length))}
          </Text>
          <Pagination
            size="sm"
            total={pages}
            value={page}
            onChange={setPage}
            getControlProps={(control) => ({ 'aria-label': control === 'next' ? t.next : t.previous })}
          />
        </Group>
      )}
    </div>
  );
}

type PagedTableProps<Row> = Pick<TableProps<Row>, 'columns' | 'empty'> & { readonly from: Pages<Row> };

/** A list that the server gives page by page. */
export function PagedTable<Row>({ from, ...table }: PagedTableProps<Row>): ReactNode {
  const t = useMessages(MESSAGES);
  return (
    <Loaded from={from}>
      {(rows) => (
        <>
          <Table {...table} rows={rows} pageSize={rows.length} />
          {from.more && (
            <Button variant="subtle" size="xs" mx="auto" loading={from.loadingMore} onClick={from.more}>
              {t.more}
            </Button>
          )}
        </>
      )}
    </Loaded>
  );
}

function alignmentOf<Row>({ kind }: Column<Row>): string | undefined {
  if (isNumeric(kind)) return 'end';
  return kind === 'prose' || kind === 'said' ? 'prose' : undefined;
}

/** A table wider than its frame must be scrollable by keyboard. One that fits should cost no tab stop. */
function focusableWhileScrolling(frame: HTMLDivElement): () => void {
  const observer = new ResizeObserver(() => {
    if (frame.scrollWidth > frame.clientWidth) frame.tabIndex = 0;
    else frame.removeAttribute('tabindex');
  });
  for (const element of [frame, ...frame.children]) observer.observe(element);
  return () => {
    observer.disconnect();
  };
}
