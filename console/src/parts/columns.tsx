import type { ReactNode } from 'react';
import { Figure, type Question } from '../explain/figure';
import type { FieldName } from '../i18n/fields';
import { Link } from './link';
import { Value, type ValueKind } from './value';

export interface Column<Row> {
  readonly kind?: ValueKind;
  /** In place of the usual words for the column's name. */
  readonly label?: string;
  /** In place of the row's field of that name. */
  readonly value?: (row: Row) => unknown;
  readonly render?: (row: Row) => ReactNode;
  readonly to?: (row: Row) => string | undefined;
  readonly explain?: (row: Row) => Question | undefined;
}

/** What to show of a row, in order, by the names of `FIELDS`. A kind alone will do for a field of the row. */
export type Columns<Row> = {
  readonly [Name in FieldName]?: Column<Row> | (Name extends keyof Row ? ValueKind : never);
};

export function columnsOf<Row>(columns: Columns<Row>): [name: string, column: Column<Row>][] {
  return Object.entries(columns as Record<string, Column<Row> | ValueKind | undefined>).flatMap(([name, column]) =>
    column ? [[name, typeof column === 'string' ? { kind: column } : column]] : [],
  );
}

export function valueOf<Row>(row: Row, name: string, column: Column<Row>): unknown {
  return column.value ? column.value(row) : (row as Record<string, unknown>)[name];
}

interface CellProps<Row> {
  readonly row: Row;
  readonly name: string;
  readonly label: string;
  readonly column: Column<Row>;
}

export function Cell<Row>({ row, name, label, column }: CellProps<Row>): ReactNode {
  if (column.render) return column.render(row);
  const value = valueOf(row, name, column);
  const shown = <Value value={value} kind={column.kind} />;
  if (value === undefined || value === null) return shown;
  const to = column.to?.(row);
  if (to) return <Link to={to}>{shown}</Link>;
  const question = column.explain?.(row);
  return question ? (
    <Figure label={label} question={question}>
      {shown}
    </Figure>
  ) : (
    shown
  );
}
