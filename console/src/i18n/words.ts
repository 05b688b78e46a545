import { EVENTS } from './events';
import { FIELDS } from './fields';
import { FORMATS, type Formats } from './formats';
import { useLanguage } from './language';
import { TERMS } from './terms';

type Glossary = Readonly<Record<string, readonly [english: string, french: string]>>;

/** The API's own names, as people say them. One that the console does not know is spelled out as it is. */
export interface Words {
  readonly field: (name: string) => string;
  readonly term: (value: string) => string;
  readonly event: (type: string) => string;
}

export function useWords(): Words {
  const index = useLanguage() === 'fr' ? 1 : 0;
  const from = (glossary: Glossary, name: string): string =>
    (Object.hasOwn(glossary, name) ? glossary[name]?.[index] : undefined) ?? spelledOut(name);
  return {
    field: (name) => from(FIELDS, name),
    term: (value) => from(TERMS, value),
    event: (type) => from(EVENTS, type.replace(/\.v\d+$/, '')),
  };
}

export function useFormats(): Formats {
  return FORMATS[useLanguage()];
}

function spelledOut(name: string): string {
  if (/^[A-Z]/.test(name) || name.length < 3) return name;
  const words = name.replace(/[_.-]/g, ' ').replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}
