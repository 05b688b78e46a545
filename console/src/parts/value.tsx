import type { ReactNode } from 'react';
import { useMessages, type Catalogue } from '../i18n/language';
import { useFormats, useWords } from '../i18n/words';
import { Said } from './notice';
import { Status } from './status';

const MESSAGES = { yes: ['Yes', 'Oui'], no: ['No', 'Non'] } satisfies Catalogue;

const NUMBERS = ['amount', 'decimal', 'rounded', 'ratio', 'percent'] as const;

/** `prose` wraps, `said` is the server's prose, and a `term` or a `status` is translated. */
export type ValueKind =
  | (typeof NUMBERS)[number]
  | 'date'
  | 'month'
  | 'instant'
  | 'text'
  | 'prose'
  | 'said'
  | 'term'
  | 'status'
  | 'event'
  | 'field';

export function isNumeric(kind: ValueKind | undefined): boolean {
  return NUMBERS.some((numeric) => numeric === kind);
}

export function Value({ value, kind = 'text' }: { value: unknown; kind?: ValueKind }): ReactNode {
  const t = useMessages(MESSAGES);
  const formats = useFormats();
  const words = useWords();
  if (value === undefined || value === null || value === '') return '–';
  if (typeof value === 'boolean') return value ? t.yes : t.no;
  if (typeof value !== 'string' && typeof value !== 'number') return JSON.stringify(value);
  const text = String(value);
  switch (kind) {
    case 'text':
    case 'prose':
      return text;
    case 'said':
      return <Said>{text}</Said>;
    case 'status':
      return <Status value={text} />;
    case 'term':
    case 'event':
    case 'field':
      return words[kind](text);
    default:
      return formats[kind](text);
  }
}

const NAMES = /(id|reference|name|iban|generation|year|article|hash|key)$/i;

/** For data of no fixed shape. It changes the notation alone, and never claims a unit. */
export function guessKind(name: string, value: unknown): ValueKind {
  if (typeof value !== 'string' || NAMES.test(name)) return 'text';
  if (/^\d{4}-\d\d-\d\d$/.test(value)) return 'date';
  if (/^\d{4}-\d\d$/.test(value)) return 'month';
  if (/^-?\d+\.\d+$/.test(value)) return 'decimal';
  return ['kind', 'type', 'status', 'ground'].includes(name) ? 'term' : 'text';
}
