import type { FileKind } from '../../kernel/file-kind.js';
import { unitOf, type Unit } from '../cells/numbers.js';
import { textOf, type RawRow } from '../formats/sheet.js';
import { fieldsOf, type Field } from './fields.js';
import { HEADERS, REJECTION_HEADERS } from './vocabulary.js';
import { keyOf } from './words.js';

/** A column of the file that stands for a field. */
export interface Binding {
  readonly index: number;
  readonly header: string;
  readonly field: Field;
  /** From a header such as `Montant (F)`. */
  readonly unit?: Unit;
}

/** A row, read as the header of one kind. */
export interface Header {
  readonly kind: FileKind;
  readonly row: RawRow;
  readonly bindings: readonly Binding[];
  /** Columns that stand for a field which another column has. */
  readonly doubles: readonly Binding[];
  readonly unknown: readonly string[];
  readonly missing: readonly Field[];
}

const UNIT_SUFFIX = /[\s_([]+(?:(?:en|in)[\s_]+)?(€|euros?|eur|francs?|frf|ff?)[\s)\]]*$/i;
const FOREIGN_CURRENCY = /[$£¥]/;
const IGNORED: ReadonlySet<string> = new Set(REJECTION_HEADERS.map(keyOf));

/** A cell that may be a header. */
interface Label {
  readonly index: number;
  readonly header: string;
  readonly key: string;
  /** For `Montant (F)`: the key of `Montant`, and the unit. */
  readonly stem?: string;
  readonly unit?: Unit;
}

/** Every kind asks about the same rows. */
const labelsByRow = new WeakMap<RawRow, readonly Label[]>();

function labelsOf(row: RawRow): readonly Label[] {
  const labels = labelsByRow.get(row) ?? row.cells.flatMap((cell, index) => labelOf(textOf(cell).slice(0, 500), index));
  labelsByRow.set(row, labels);
  return labels;
}

function labelOf(header: string, index: number): Label[] {
  if (header === '') return [];
  const suffix = UNIT_SUFFIX.exec(header);
  const stem = suffix ? keyOf(header.slice(0, suffix.index)) : undefined;
  return [{ index, header, key: keyOf(header), stem, unit: unitOf(suffix?.[1] ?? '') }];
}

/** Recognises the headers of one kind. The user's `--map` comes first, then a field's own name, then its other names. */
export class HeaderMatcher {
  private readonly fields: readonly Field[];
  private readonly byKey = new Map<string, Field>();

  constructor(
    readonly kind: FileKind,
    private readonly mapping: ReadonlyMap<string, string>,
  ) {
    this.fields = fieldsOf(kind);
    this.learn(({ column, name }) => [column, name]);
    this.learn(({ name }) => kind.aliases?.[name] ?? []);
    this.learn(({ name }) => HEADERS[name] ?? []);
  }

  fieldNamed(name: string): Field | undefined {
    return this.byKey.get(keyOf(name));
  }

  match(row: RawRow): Header {
    const found: Binding[] = [];
    const unknown: string[] = [];
    for (const label of labelsOf(row)) {
      const { header, key } = label;
      if (IGNORED.has(key) || this.mapping.get(key) === '') continue;
      const binding = this.bind(label);
      if (binding) found.push(binding);
      else unknown.push(header);
    }
    const bindings: Binding[] = [];
    const doubles: Binding[] = [];
    for (const binding of found.sort((a, b) => this.rank(a) - this.rank(b))) {
      const rival = bindings.find(({ field }) => field === binding.field);
      if (!rival) bindings.push(binding);
      else if (this.rank(rival) === this.rank(binding)) doubles.push(binding);
      else unknown.push(binding.header);
    }
    const missing = this.fields.filter((field) => field.required && !bindings.some((bound) => bound.field === field));
    return { kind: this.kind, row, bindings: bindings.sort((a, b) => a.index - b.index), doubles, unknown, missing };
  }

  private bind({ index, header, key, stem, unit }: Label): Binding | undefined {
    const mapped = this.mapping.get(key);
    const named = (mapped === undefined ? undefined : this.fieldNamed(mapped)) ?? this.byKey.get(key);
    const field = named ?? (stem === undefined ? undefined : this.byKey.get(stem));
    if (field?.type === 'amount') return FOREIGN_CURRENCY.test(header) ? undefined : { index, header, field, unit };
    return named && { index, header, field: named };
  }

  private rank({ header, field }: Binding): number {
    const key = keyOf(header);
    return this.mapping.has(key) ? 0 : [field.column, field.name].map(keyOf).includes(key) ? 1 : 2;
  }

  private learn(namesOf: (field: Field) => readonly string[]): void {
    for (const field of this.fields) {
      for (const name of namesOf(field)) {
        const bare = keyOf(name).replace(/pct$/, '');
        const keys = field.type === 'percent' ? [bare, `${bare}pct`, `pct${bare}`] : [keyOf(name)];
        for (const key of keys) if (!this.byKey.has(key)) this.byKey.set(key, field);
      }
    }
  }
}

/** Whether a header has every required column, and enough of them to mean something. */
export function fits({ kind, bindings, missing }: Header): boolean {
  return missing.length === 0 && bindings.length >= Math.min(2, fieldsOf(kind).length);
}
