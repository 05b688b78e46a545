import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../api/client';
import { useReport } from '../api/queries';
import { useViewpoint } from '../api/viewpoint';
import { aboutReportCell } from '../explain/questions';
import { useLanguage } from '../i18n/language';
import type { Column } from './columns';
import { Download } from './download';
import { Loaded } from './states';
import { Table } from './table';
import type { ValueKind } from './value';

type Report = Schemas['ReportTable'];
type Row = Report['rows'][number];

const TERM_COLUMNS = ['kind', 'type', 'role', 'treatment', 'cover', 'callStatus', 'class'];
const FLAGS = ['yes', 'no'];
const PROSE_COLUMNS = ['message', 'meaning', 'reason', 'reasons'];

function kindOf({ key, type }: Report['columns'][number], rows: readonly Row[]): ValueKind {
  if (type === 'integer') return ['generation', 'year', 'entry', 'position'].includes(key) ? 'text' : 'decimal';
  if (type !== 'text') return type;
  if (key === 'status') return 'status';
  if (PROSE_COLUMNS.includes(key)) return 'said';
  return TERM_COLUMNS.includes(key) || rows.every((row) => FLAGS.includes(String(row[key]))) ? 'term' : 'text';
}

interface ReportProps {
  readonly name: string;
  /** The values that rows must have. Their columns are not shown. */
  readonly where?: Readonly<Record<string, string>>;
}

/** Any report of the API, with its files to download. */
export function ReportView({ name, where = {} }: ReportProps): ReactNode {
  const conditions = Object.entries(where).map(([column, value]) => `${column}=${value}`);
  const report = useReport(name, conditions);
  const viewpoint = useViewpoint();
  const locale = useLanguage();
  const columnsOf = ({ columns, rows }: Report): Record<string, Column<Row>> =>
    Object.fromEntries(
      columns
        .filter(({ key }) => !(key in where))
        .map((column) => {
          const explain = column.type === 'amount' ? (row: Row) => aboutReportCell(name, row, column.key) : undefined;
          return [column.key, { kind: kindOf(column, rows), explain }];
        }),
    );
  return (
    <Loaded from={report}>
      {(table) => (
        <>
          <Table rows={table.rows} columns={columnsOf(table)} />
          {table.rows.length > 0 && (
            <Group gap="xs" justify="flex-end">
              {(['csv', 'xlsx'] as const).map((format) => (
                <Download
                  key={format}
                  label={format === 'csv' ? 'CSV' : 'Excel'}
                  from={() => {
                    const query = { ...viewpoint, knownAt: String(table.knownAt), where: conditions, format, locale };
                    return api.GET('/v1/reports/{name}', { params: { path: { name }, query }, parseAs: 'blob' });
                  }}
                />
              ))}
            </Group>
          )}
        </>
      )}
    </Loaded>
  );
}
