import { useSyncExternalStore } from 'react';
import { StoredValue } from '../api/stored-value';

export type Language = 'en' | 'fr';

export const chosenLanguage = new StoredValue(localStorage, 'soutien.language');

export function useLanguage(): Language {
  const chosen = useSyncExternalStore(chosenLanguage.subscribe, chosenLanguage.get);
  return (chosen ?? navigator.language).startsWith('fr') ? 'fr' : 'en';
}

type Message = string | ((...values: string[]) => string);

/** Each message in English, then in French, so that neither can be forgotten. */
export type Catalogue = Readonly<Record<string, readonly [english: Message, french: Message]>>;

type Messages<Source extends Catalogue> = { readonly [Key in keyof Source]: Source[Key][number] };

export function useMessages<Source extends Catalogue>(source: Source): Messages<Source> {
  const language = useLanguage();
  const entries = Object.entries(source).map(([key, [english, french]]) => [key, language === 'fr' ? french : english]);
  return Object.fromEntries(entries) as Messages<Source>;
}
