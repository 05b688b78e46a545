const FILLERS: ReadonlySet<string> = new Set(['d', 'de', 'des', 'du', 'l', 'la', 'le', 'les', 'of', 'the', 'en', 'in']);

const ABBREVIATIONS: Readonly<Record<string, string>> = {
  n: 'no',
  num: 'no',
  numero: 'no',
  nb: 'nombre',
  nbre: 'nombre',
  ref: 'reference',
  identifiant: 'id',
  mt: 'montant',
  dt: 'date',
  '1er': 'premiere',
  '1re': 'premiere',
  '1ere': 'premiere',
  premier: 'premiere',
  installment: 'instalment',
};

/** The words of a text, without case or accents. */
export function wordsOf(text: string): string[] {
  const plain = text.slice(0, 500).replaceAll('º', '°').normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.replaceAll('%', ' pct ').match(/[\p{L}\d]+/gu) ?? [];
}

/** What `Date d'offre`, `DATE_OFFRE` and `dateOffre` have in common. */
export function keyOf(text: string): string {
  const words = wordsOf(text);
  return words
    .filter((word) => words.length === 1 || !FILLERS.has(word))
    .map((word) => (Object.hasOwn(ABBREVIATIONS, word) ? ABBREVIATIONS[word] : word))
    .join('');
}

/** The user's `THEIRS=OURS` pairs, by the key of their side. */
export function mappingOf(pairs: readonly string[] = []): ReadonlyMap<string, string> {
  return new Map(
    pairs.map((pair) => {
      const equals = pair.lastIndexOf('=');
      return [keyOf(pair.slice(0, equals)), pair.slice(equals + 1).trim()];
    }),
  );
}

/** A user's text inside a message: short, on one line, and harmless to a terminal. */
export function quoted(text: string): string {
  const shown = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return `"${shown.replace(/[\p{Cc}\p{Cs}]/gu, '?')}"`;
}
