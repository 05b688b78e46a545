import type { PlainDate } from '../../kernel/dates.js';
import type { Amount } from '../../kernel/money.js';

/** A document's content, with no layout. Every string is plain text. */
export interface Paper {
  /** Without the extension. */
  readonly fileName: string;
  readonly title: string;
  readonly subtitle: string;
  /** The day that it describes. */
  readonly day: PlainDate;
  readonly addressee?: readonly string[];
  readonly blocks: readonly Block[];
}

export type Block = Prose | Facts | Table | Chart;

export interface Prose {
  readonly type: 'heading' | 'paragraph' | 'note';
  readonly text: string;
}

/** Labelled values in a box. A strong one is what the reader must not miss. */
export interface Facts {
  readonly type: 'facts';
  readonly lines: readonly (readonly [label: string, value: string, emphasis?: 'strong'])[];
}

export interface Column {
  readonly header: string;
  readonly right?: boolean;
  /** Against the other columns; 1 by default. */
  readonly width?: number;
}

export interface Table {
  readonly type: 'table';
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly string[])[];
  readonly total?: readonly string[];
}

export interface Chart {
  readonly type: 'chart';
  readonly title: string;
  readonly shape: 'lines' | 'bars';
  /** One for each point; a blank one is not shown. */
  readonly labels: readonly string[];
  readonly series: readonly { readonly name: string; readonly amounts: readonly Amount[] }[];
}

export const heading = (text: string): Prose => ({ type: 'heading', text });
export const paragraph = (...sentences: readonly string[]): Prose => ({ type: 'paragraph', text: sentences.join(' ') });
export const note = (...sentences: readonly string[]): Prose => ({ type: 'note', text: sentences.join(' ') });
export const facts = (...lines: Facts['lines']): Facts => ({ type: 'facts', lines });

export const textColumn = (header: string, width?: number): Column => ({ header, width });
export const figureColumn = (header: string, width?: number): Column => ({ header, width, right: true });

export function table(columns: Table['columns'], rows: Table['rows'], total?: Table['total']): Table {
  return { type: 'table', columns, rows, total };
}
