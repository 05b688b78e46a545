import { Checkbox, NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { ApiError } from '../api/client';
import { FORMATS, isDate, readDate, readDecimal } from '../i18n/formats';
import { useLanguage, useMessages, type Catalogue, type Language } from '../i18n/language';
import { useWords } from '../i18n/words';
import { Notice, Said } from '../parts/notice';
import { Failure } from '../parts/states';

const MESSAGES = {
  datePattern: ['DD/MM/YYYY', 'JJ/MM/AAAA'],
  notADate: ['Write a real date, such as 30/06/2001.', 'Saisissez une date réelle, telle que 30/06/2001.'],
  notANumber: ['Write a number, such as 1,234.50.', 'Saisissez un nombre, tel que 1 234,50.'],
  mend: ['Mend the marked fields.', 'Corrigez les champs signalés.'],
} satisfies Catalogue;

/** What has been typed, by field. */
export type Typed = Readonly<Record<string, string>>;

interface Field<Value = unknown> {
  readonly kind?: 'text' | 'prose' | 'date' | 'amount' | 'decimal' | 'percent' | 'integer' | 'flag';
  readonly choices?: readonly Value[];
  /** For choices that are not terms of the glossary. */
  readonly wording?: (choice: string) => string;
  readonly optional?: boolean;
  readonly label?: string;
  readonly hint?: string;
  /** As the API would give it. */
  readonly initial?: Value;
  readonly when?: (typed: Typed) => boolean;
}

/** A field for each member that the route's body requires, and for any of the others. */
export type Fields<Body> = { readonly [Name in keyof Body]: Field<Body[Name]> };

/** Shows a field only for these values of the form's `type`. */
export function whenType(...types: readonly string[]): (typed: Typed) => boolean {
  return ({ type = '' }) => types.includes(type);
}

const UNITS: Readonly<Record<string, string>> = { amount: '€', percent: '%' };
const DECIMAL_KINDS = ['amount', 'decimal', 'percent'];

function entriesOf<Body>(fields: Fields<Body>): [string, Field][] {
  return Object.entries(fields as Record<string, Field | undefined>).flatMap(([name, field]) =>
    field ? [[name, field]] : [],
  );
}

function shownFields<Body>(fields: Fields<Body>, typed: Typed): [string, Field][] {
  return entriesOf(fields).filter(([, { when }]) => when?.(typed) ?? true);
}

export function initialValues<Body>(fields: Fields<Body>, language: Language): Typed {
  const typed = ({ kind = 'text', initial, choices, optional }: Field): string => {
    const value = initial ?? (optional ? undefined : choices?.[0]);
    const text = ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
    if (kind === 'date' && isDate(text)) return FORMATS[language].date(text);
    return DECIMAL_KINDS.includes(kind) && language === 'fr' ? text.replace('.', ',') : text;
  };
  return Object.fromEntries(entriesOf(fields).map(([name, field]) => [name, typed(field)]));
}

/** Changes the notation alone. The server checks the body, and names each field that it refuses. */
export function bodyOf<Body>(fields: Fields<Body>, typed: Typed, language: Language): Body {
  const read = (text: string, { kind = 'text' }: Field): unknown => {
    if (kind === 'flag') return text === 'true';
    if (text === '') return undefined;
    if (kind === 'date') return readDate(text);
    if (kind === 'integer') return /^\d{1,15}$/.test(text) ? Number(text) : text;
    return DECIMAL_KINDS.includes(kind) ? readDecimal(text, language) : text;
  };
  const members = shownFields(fields, typed).map(([name, field]) => [name, read(typed[name]?.trim() ?? '', field)]);
  return Object.fromEntries(members) as Body;
}

function refusalOf(error: Error | null | undefined, name: string): string | undefined {
  if (!(error instanceof ApiError)) return undefined;
  const { errors, field, detail } = error.problem;
  return errors?.find((cause) => cause.field === name)?.message ?? (field === name ? detail : undefined);
}

interface InputsProps<Body> {
  readonly fields: Fields<Body>;
  readonly typed: Typed;
  readonly error?: Error | null;
  /** The path to these fields in the body, such as `scenarios.0.`. */
  readonly at?: string;
  readonly columns?: number;
  readonly onChange: (typed: Typed) => void;
}

export function Inputs<Body>({ fields, typed, error, at = '', columns = 2, onChange }: InputsProps<Body>): ReactNode {
  return (
    <SimpleGrid cols={{ base: 1, sm: columns }} spacing="sm">
      {shownFields(fields, typed).map(([name, field], index) => (
        <Input
          key={name}
          name={name}
          field={field}
          first={index === 0}
          value={typed[name] ?? ''}
          refusal={refusalOf(error, at + name)}
          onChange={(value) => {
            onChange({ ...typed, [name]: value });
          }}
        />
      ))}
    </SimpleGrid>
  );
}

/** Why a form was refused, unless its marked fields say it all. */
export function FormFailure<Body>({
  fields,
  typed,
  error,
}: Pick<InputsProps<Body>, 'fields' | 'typed' | 'error'>): ReactNode {
  const t = useMessages(MESSAGES);
  const shown = shownFields(fields, typed).map(([name]) => name);
  const causes = error instanceof ApiError ? error.problem.errors : undefined;
  const isMarked = causes?.every(({ field, article }) => !article && field !== undefined && shown.includes(field));
  return isMarked ? <Notice tone="bad">{t.mend}</Notice> : <Failure error={error ?? null} />;
}

interface InputProps {
  readonly name: string;
  readonly field: Field;
  readonly first: boolean;
  readonly value: string;
  readonly refusal: string | undefined;
  readonly onChange: (value: string) => void;
}

function Input({ name, field, first, value, refusal, onChange }: InputProps): ReactNode {
  const t = useMessages(MESSAGES);
  const words = useWords();
  const language = useLanguage();
  const { kind = 'text', choices, optional, hint } = field;
  const label = field.label ?? words.field(name);
  if (kind === 'flag') {
    const toggle = (): void => {
      onChange(String(value !== 'true'));
    };
    return <Checkbox label={label} checked={value === 'true'} error={refusal} onChange={toggle} mt="auto" mb={8} />;
  }
  // The server's words for a wrong notation describe the API's, not the one typed here.
  const misspelt =
    (kind === 'date' && !isDate(readDate(value)) && t.notADate) ||
    (DECIMAL_KINDS.includes(kind) && !/^-?\d+(\.\d+)?$/.test(readDecimal(value, language)) && t.notANumber);
  const shared = {
    name,
    label,
    value,
    description: hint,
    required: !optional,
    error: refusal && (misspelt || <Said>{refusal}</Said>),
    inputWrapperOrder: ['label' as const, 'input' as const, 'description' as const, 'error' as const],
    'data-autofocus': first || undefined,
    onChange: ({ currentTarget }: { currentTarget: { value: string } }) => {
      onChange(currentTarget.value);
    },
  };
  if (choices) {
    const options = choices
      .map(String)
      .map((choice) => ({ value: choice, label: (field.wording ?? words.term)(choice) }));
    return <NativeSelect {...shared} data={optional ? [{ value: '', label: '–' }, ...options] : options} />;
  }
  return (
    <TextInput
      {...shared}
      autoComplete="off"
      placeholder={kind === 'date' ? t.datePattern : undefined}
      rightSection={UNITS[kind]}
      style={kind === 'prose' ? { gridColumn: '1 / -1' } : undefined}
    />
  );
}
