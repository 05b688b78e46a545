/** Text as banks leave it: they change the case, and drop accents and punctuation. Each word has a space each side. */
export function words(...parts: readonly (string | undefined)[]): string {
  const bare = parts.join(' ').normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase();
  return ` ${bare.replace(/[^\p{L}\d]+/gu, ' ').trim()} `;
}

/** `text` comes from `words`. */
export function mentions(text: string, name: string): boolean {
  const sought = words(name);
  return sought.trim() !== '' && text.includes(sought);
}

const CALL = /(?<= )\d{4} (?:ENDOWMENT [1-4]|(?:ANNUAL|COMPLEMENTARY) \d{4}|EXCEPTIONAL \d{4} \d\d \d\d)(?= )/g;

/** The calls that a text cites, and the collectors whose id follows one, as the call notice asks. */
export function citations(text: string, collectorIds: readonly string[]): { callIds: string[]; payerIds: string[] } {
  const calls = [...text.matchAll(CALL)];
  const payerIds = calls.flatMap(({ 0: call, index }) => {
    const fitting = collectorIds.filter((id) => text.startsWith(words(id), index + call.length));
    const longest = Math.max(...fitting.map((id) => words(id).length));
    return fitting.filter((id) => words(id).length === longest);
  });
  const callIds = calls.map(([call]) => call.toLowerCase().replaceAll(' ', '-'));
  return { callIds: [...new Set(callIds)], payerIds: [...new Set(payerIds)] };
}
