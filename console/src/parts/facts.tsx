import type { ReactNode } from 'react';
import { useWords } from '../i18n/words';
import { Cell, columnsOf, valueOf, type Column, type Columns } from './columns';
import { guessKind, type ValueKind } from './value';

interface FactsProps<Row> {
  readonly of: Row;
  readonly fields: NoInfer<Columns<Row>>;
  /** As large figures, each on its own card. */
  readonly tiles?: boolean;
}

/** One row as labelled values. Those that it lacks are left out. */
export function Facts<Row>({ of: row, fields, tiles }: FactsProps<Row>): ReactNode {
  const { field } = useWords();
  const present = columnsOf(fields).filter(([name, column]) => column.render ?? valueOf(row, name, column) != null);
  return (
    <dl className={tiles ? 'tiles' : 'facts'}>
      {present.map(([name, column]) => (
        <div
          key={name}
          className={tiles ? 'card' : undefined}
          data-long={isLong(valueOf(row, name, column), column) || undefined}
        >
          <dt>{column.label ?? field(name)}</dt>
          <dd>
            <Cell row={row} name={name} label={column.label ?? field(name)} column={column} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** An IBAN or a sentence needs two columns. */
function isLong(value: unknown, { kind = 'text' }: { kind?: ValueKind }): boolean {
  return ['text', 'prose', 'said'].includes(kind) && typeof value === 'string' && value.length > 20;
}

type Data = Readonly<Record<string, unknown>>;

export function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Columns for rows that have no fixed shape. Nested values are left out, or shown as JSON. */
export function guessColumns(rows: readonly Data[], withNested: boolean): Record<string, Column<Data>> {
  const values = rows
    .flatMap((row) => Object.entries(row))
    .filter(([, value]) => withNested || typeof value !== 'object');
  return Object.fromEntries(values.map(([name, value]) => [name, { kind: guessKind(name, value) }]));
}
